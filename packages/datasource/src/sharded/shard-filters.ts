import { inputError, KddError, printable, type Bundle, type RunContext } from '@kdd/core';
import { alignFeatures, type Features } from '../filters/features.js';
import type { Filter, FittedFilter } from '../filters/filter.js';
import { InverseDocumentFrequencyNormalization } from '../filters/normalization/inverse-document-frequency.js';
import { stepsOf, withoutEmptyDocuments, type Pipeline } from '../filters/pipeline.js';
import { TermVectors } from '../filters/text/term-vectors.js';
import { requireUsable } from '../filters/usable.js';
import { countAndKeep, weighKept, type ShardStore } from './counted-terms.js';
import { mergeFeatures, mergeIdf, mergeTerms, tallyFeatures, tallyIdf, type Merger, type Tally } from './tallies.js';

/** What has been learnt from all shards so far. Each pass over them adds one thing. */
export interface Learnt {
  /** Of input that is vectors, not documents. */
  readonly features?: Features;
  /** Of the filters that learn, in order. */
  readonly states: readonly unknown[];
}

const isTerms = ({ definition }: Filter): boolean => definition === TermVectors.definition;
const learns = (filter: Filter): boolean =>
  isTerms(filter) || filter.definition === InverseDocumentFrequencyNormalization.definition;

/** A connection's filters, as far as they are fitted. */
export class ShardFilters {
  private readonly steps: readonly Filter[];
  private readonly restored = new Map<Filter, FittedFilter>();
  /** The first filter that has yet to learn. */
  private readonly pending?: Filter;

  constructor(
    pipeline: Pipeline,
    private readonly learnt: Learnt,
    context: RunContext,
  ) {
    this.steps = stepsOf(pipeline, learnt.features === undefined, context);
    const learning = this.steps.filter(learns);
    learnt.states.forEach((state, at) => this.restored.set(learning[at], learning[at].restore(state)));
    this.pending = learning.at(learnt.states.length);
  }

  /** Only when nothing is left to learn. */
  get fitted(): FittedFilter[] {
    return this.steps.map((step) => this.restored.get(step) ?? step.restore(undefined));
  }

  /** The filtered shard, or else its tally for what has to be learnt next. */
  async filter(input: Bundle, context: RunContext & { readonly store: ShardStore }): Promise<Bundle | Tally> {
    const { features } = this.learnt;
    if (features === undefined && input.data.type !== 'documents') return tallyFeatures(input);
    let bundle = features === undefined ? input : alignFeatures(input, features);
    for (const step of this.steps) {
      if (step === this.pending) return isTerms(step) ? countAndKeep(bundle, step, context) : tallyIdf(bundle);
      const fitted = this.restored.get(step) ?? (await step.fit(bundle, context));
      if (!learns(step) && fitted.state !== undefined) {
        throw new KddError(
          'KDD_PARAMETER',
          `${step.definition.name} learns from all rows at once, so not from shards.`,
          {
            remedy:
              'Apply it to the files beforehand. Shards can have the text options, IDF, and filters of single rows.',
          },
        );
      }
      if (bundle.data.size > 0)
        bundle = await (isTerms(step) ? weighKept(bundle, fitted, context) : fitted.apply(bundle, context));
    }
    if (bundle.data.size === 0) return bundle;
    requireUsable(bundle);
    return features === undefined ? withoutEmptyDocuments(bundle, context) : bundle;
  }

  /** Adds up the tallies of a pass that began with `first`. `name` stands for all shards in a message. */
  merger(first: Tally, name: string, context: RunContext): { add: Merger['add']; finish(): Learnt } {
    const { learnt } = this;
    const merger = (
      first.of === 'terms'
        ? mergeTerms(this.pending as Filter, name, context)
        : first.of === 'idf'
          ? mergeIdf()
          : mergeFeatures()
    ) as Merger;
    let firstFile: string | undefined;
    return {
      add(tally, file) {
        firstFile ??= file;
        if (tally.of === first.of) return merger.add(tally, file);
        const [own, other] = [tally, first].map(({ of }) => (of === 'features' ? 'numbers' : 'documents'));
        throw inputError(`This shard was read as ${own}, but ${printable(firstFile)} as ${other}.`, {
          place: { file },
          remedy: 'Check the file, or name the column of documents with -columns.text.',
        });
      },
      finish: () =>
        first.of === 'features'
          ? { ...learnt, features: merger.finish() as Features }
          : { ...learnt, states: [...learnt.states, merger.finish()] },
    };
  }
}
