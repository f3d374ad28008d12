import { sharedFloat64, startOf } from '@kdd/core';
import * as z from 'zod';
import { alignFeatures, countOf, featuresOf, featuresSchema } from '../features.js';
import { defineFilter } from '../filter.js';
import { vectorsOf, withoutZeros, withValues, type ValueColumn } from '../vectors.js';

/** A term that no document has gets no weight. */
export function inverseDocumentFrequency(documentsWithTerm: number, documents: number): number {
  return documentsWithTerm === 0 ? 0 : Math.log(documents / documentsWithTerm);
}

/** Multiplies each value by ln(rows / rows that have the feature). */
export const InverseDocumentFrequencyNormalization = defineFilter({
  name: 'normalization.columnwise.InverseDocumentFrequencyNormalization',
  aliases: ['idf'],
  summary: 'Multiplies each value by ln(rows / rows that have the feature).',
  description: 'There is no smoothing: a feature that every row has becomes 0, as does one that no fitted row had.',
  reference: 'K. Spärck Jones: A statistical interpretation of term specificity and its application in retrieval, 1972',
  cost: 'Linear in the stored values.',
  state: z
    .object({ features: featuresSchema, weights: z.array(z.number().min(0)) })
    .refine(({ features, weights }) => weights.length === countOf(features), 'each feature needs one weight'),
  async fit(_options, { bundle, forEach }) {
    const data = withValues(vectorsOf(bundle));
    const counts = new Uint32Array(data.dimensions);
    await forEach('Counting terms', data.size, (id) => countTerms(data, id, counts));
    const weights = Array.from(counts, (count) => inverseDocumentFrequency(count, data.size));
    return { features: featuresOf(data), weights };
  },
  async apply(_options, { bundle, forEach, state }) {
    const data = withValues(alignFeatures(bundle, state.features).data);
    const weights = new Float64Array(state.weights);
    const values = sharedFloat64(data.values.length);
    let zeros = 0;
    await forEach('Weighting terms', data.size, (id) => (zeros += weightTerms(data, id, { weights, values })));
    const weighted = { ...data, values };
    return { ...bundle, data: weighted.type === 'sparse' && zeros > 0 ? withoutZeros(weighted, values) : weighted };
  },
});

// Nearly every corpus passes through here, so these loops save the call that `mapStored` makes for each value.

function countTerms(data: ValueColumn, id: number, counts: Uint32Array): void {
  const indices = data.type === 'sparse' ? data.indices : undefined;
  const { values } = data;
  for (let start = startOf(data, id), at = start, end = startOf(data, id + 1); at < end; at++) {
    if (Math.abs(values[at]) > 0) counts[indices ? indices[at] : at - start]++;
  }
}

/** Writes a row's weighted values into `values`, and returns how many are 0. */
function weightTerms(
  data: ValueColumn,
  id: number,
  { weights, values }: { readonly weights: Float64Array; readonly values: Float64Array },
): number {
  const indices = data.type === 'sparse' ? data.indices : undefined;
  const given = data.values;
  let zeros = 0;
  for (let start = startOf(data, id), at = start, end = startOf(data, id + 1); at < end; at++) {
    if ((values[at] = given[at] * weights[indices ? indices[at] : at - start]) === 0) zeros++;
  }
  return zeros;
}
