import * as z from 'zod';
import { alignFeatures, countOf, featuresOf, featuresSchema } from '../features.js';
import { defineFilter } from '../filter.js';
import { forEachStored, mapStored, vectorsOf, withValues } from '../vectors.js';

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
  fit(_options, { bundle }) {
    const data = withValues(vectorsOf(bundle));
    const counts = new Uint32Array(data.dimensions);
    forEachStored(data, (value, feature) => {
      if (Math.abs(value) > 0) counts[feature]++;
    });
    const weights = Array.from(counts, (count) => inverseDocumentFrequency(count, data.size));
    return { features: featuresOf(data), weights };
  },
  apply(_options, { bundle, state: { features, weights } }) {
    const data = withValues(alignFeatures(bundle, features).data);
    return { ...bundle, data: mapStored(data, (value, feature) => value * weights[feature]) };
  },
});
