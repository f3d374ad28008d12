import { defineFilter } from '../filter.js';
import { mapStored, vectorsOf, withValues } from '../vectors.js';

/** 1 + ln(count). Below 1 that would fall through 0, so its tangent at 1, the count itself, takes over. */
export function sublinear(count: number): number {
  return count > 1 ? 1 + Math.log(count) : count < -1 ? -sublinear(-count) : count;
}

/** Replaces each count by 1 + ln(count). */
export const SublinearTermFrequencyNormalization = defineFilter({
  name: 'normalization.instancewise.SublinearTermFrequencyNormalization',
  aliases: ['sublinear', 'sublineartf', 'logtf'],
  summary: 'Replaces each count by 1 + ln(count), so that repeating a term adds less and less.',
  description: 'Values between −1 and 1 stay as they are, and a negative value keeps its sign. Put it before IDF.',
  reference: 'C. Manning, P. Raghavan, H. Schütze: Introduction to Information Retrieval, section 6.4.1, 2008',
  cost: 'Linear in the stored values.',
  apply: (_options, { bundle }) => ({ ...bundle, data: mapStored(withValues(vectorsOf(bundle)), sublinear) }),
});
