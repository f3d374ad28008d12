import {
  inputError,
  listSome,
  plural,
  printable,
  rowName,
  selectFromBundle,
  type Bundle,
  type RunContext,
} from '@kdd/core';
import type { AnyFactory } from '@kdd/parameters';
import { runFilters, type Filter, type FilteredBundle, type FittedFilter } from './filter.js';
import { InverseDocumentFrequencyNormalization } from './normalization/inverse-document-frequency.js';
import { SublinearTermFrequencyNormalization } from './normalization/sublinear-term-frequency.js';
import { TermVectors, type TermVectorOptions } from './text/term-vectors.js';
import { WEIGHTINGS } from './text/vocabulary.js';
import { requireUsable } from './usable.js';

/** A connection's filters: the step for documents, and the user's. */
export interface Pipeline {
  readonly text: Filter;
  readonly filters: readonly Filter[];
}

/** Takes a bundle from a parser to what an algorithm can work on. */
export async function runPipeline(input: Bundle, pipeline: Pipeline, context: RunContext): Promise<FilteredBundle> {
  const { text } = pipeline;
  const hasDocuments = input.data.type === 'documents';
  if (!hasDocuments && JSON.stringify(text.options) !== JSON.stringify(TermVectors().options)) {
    context.warn(`The text options have no effect: ${printable(input.source.name)} was not read as documents.`);
  }
  const { bundle: filtered, fitted } = await runFilters(input, stepsOf(pipeline, hasDocuments, context), context);
  // A filter that breaks the rules, and changes a column in place, must not pass on what was known of it.
  const bundle = fitted.length > 0 ? { ...filtered, data: { ...filtered.data } } : filtered;
  requireUsable(bundle);
  const kept = hasDocuments ? withoutEmptyDocuments(bundle, context) : bundle;
  if (kept.data.size > 0) return { bundle: kept, fitted };
  throw inputError('Every term is in every document, so IDF gives none of them any weight.', {
    place: { file: input.source.name },
    remedy: 'Add other documents, or use -text.weighting count.',
  });
}

/** The filters that the input goes through, in order. */
export function stepsOf({ text, filters }: Pipeline, hasDocuments: boolean, context: RunContext): Filter[] {
  const addsText = hasDocuments && !filters.some(({ definition }) => definition.name === text.definition.name);
  return weightingOnce(addsText ? [text, ...filters] : filters, context);
}

/** Takes new rows through filters that were fitted on others. It may leave no document. */
export async function repeatPipeline(
  input: Bundle,
  fitted: readonly FittedFilter[],
  context: RunContext,
): Promise<Bundle> {
  let bundle = input;
  for (const step of fitted) bundle = await step.apply(bundle, context);
  requireUsable(bundle);
  return input.data.type === 'documents' ? withoutEmptyDocuments(bundle, context) : bundle;
}

const is = (filter: Filter, factory: AnyFactory): boolean => filter.definition.name === factory.definition.name;

/** Where the user's own filters weight the terms, the text step gives them counts. */
function weightingOnce(steps: readonly Filter[], { note }: RunContext): Filter[] {
  const weighsTerms = (step: Filter): boolean =>
    is(step, InverseDocumentFrequencyNormalization) || is(step, SublinearTermFrequencyNormalization);
  return steps.map((step, at) => {
    if (!is(step, TermVectors) || !steps.slice(at).some(weighsTerms)) return step;
    const options = step.options as TermVectorOptions;
    if (!WEIGHTINGS[options.weighting].usesIdf) return step;
    note('The filters that you named weight the terms, in place of the default TF-IDF.');
    return TermVectors({ ...options, weighting: 'count' });
  });
}

export function withoutEmptyDocuments(bundle: Bundle, { warn }: RunContext): Bundle {
  const { data, source, rows } = bundle;
  if (data.type !== 'sparse') return bundle;
  const kept: number[] = [];
  const empty: string[] = [];
  rows.forEach((row, id) => {
    if (data.offsets[id + 1] > data.offsets[id]) kept.push(id);
    else empty.push(printable(rowName(source, row)));
  });
  if (empty.length === 0) return bundle;
  const count = plural(empty.length, 'document is', 'documents are');
  warn(`${count} empty, or without a term that has weight, and left out: ${listSome(empty)}.`);
  return selectFromBundle(bundle, kept);
}
