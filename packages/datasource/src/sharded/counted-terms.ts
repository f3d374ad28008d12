import type { Bundle, RunContext } from '@kdd/core';
import * as z from 'zod';
import type { Filter, FittedFilter } from '../filters/filter.js';
import { createAnalyzer } from '../filters/text/analyzer.js';
import { countTerms } from '../filters/text/term-counts.js';
import { textsOf, type TermVectorOptions } from '../filters/text/term-vectors.js';
import { weighTerms, WEIGHTINGS, type Vocabulary } from '../filters/text/vocabulary.js';
import { tallyTerms, type Tally } from './tallies.js';

/** Keeps something of one shard from one pass to the next. */
export interface ShardStore {
  save(value: unknown): void;
  load<T>(schema: z.ZodType<T>): T;
}

/** Finding the words is most of the cost of reading text, so it is done once and kept. */
export async function countAndKeep(
  bundle: Bundle,
  { options }: Filter,
  context: RunContext & { readonly store: ShardStore },
): Promise<Tally> {
  const counted = await countTerms(textsOf(bundle), await createAnalyzer(options as TermVectorOptions), context);
  const { terms, offsets, termIds, counts } = counted;
  const [keys, documents] = [terms.map(({ key }) => key), Uint32Array.from(terms, (term) => term.documents)];
  context.store.save({ keys, documents, offsets, termIds, counts });
  return tallyTerms(counted);
}

/** What the fitted `TermVectors` would make of the bundle, from the counts that were kept. */
export async function weighKept(
  bundle: Bundle,
  { filter, state }: FittedFilter,
  context: RunContext & { readonly store: ShardStore },
): Promise<Bundle> {
  const numbers = z.custom<Uint32Array>((value) => value instanceof Uint32Array);
  const { keys, documents, ...counted } = context.store.load(
    z.object({ keys: z.array(z.string()), documents: numbers, offsets: numbers, termIds: numbers, counts: numbers }),
  );
  const terms = keys.map((key, at) => ({ key, name: key, documents: documents[at] }));
  const weighting = WEIGHTINGS[(filter.options as TermVectorOptions).weighting];
  return {
    ...bundle,
    data: await weighTerms({ ...counted, terms }, { vocabulary: state as Vocabulary, weighting }, context),
  };
}
