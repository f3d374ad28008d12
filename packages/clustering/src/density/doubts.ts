import { formatCount, plural, type ClusteringResult } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';

/** What to tell the user of a method that found no structure. */
export interface Advice {
  readonly method: string;
  readonly minPts?: { readonly flag: string; readonly value: number };
  /** Reads on from "Try". */
  readonly loosen: string;
  /** Goes before "may split it". */
  readonly split: string;
}

export function warnIfTrivial(
  { clusters }: ClusteringResult,
  { relation: { size }, warn }: AlgorithmContext,
  { method, minPts, loosen, split }: Advice,
): void {
  const objects = plural(size, 'object');
  if (minPts && minPts.value > size) {
    warn(
      `${method} found only noise, as -${minPts.flag} is ${minPts.value} and there ${size === 1 ? 'is' : 'are'} ${objects}.`,
    );
  } else if (clusters.length === 0) {
    warn(`${method} found only noise. Try ${loosen}, and check that the features are on one scale.`);
  } else if (clusters.length === 1) {
    warn(
      `${method} found a single cluster, with ${formatCount(clusters[0].size)} of ${objects}. ${split} may split it.`,
    );
  }
}
