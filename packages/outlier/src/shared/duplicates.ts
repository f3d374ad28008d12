import { plural } from '@kdd/core';
import type { Neighbourhoods } from '@kdd/database';

export function countOf(values: ArrayLike<number>, wanted: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] === wanted) count++;
  return count;
}

/** What objects with k or more duplicates do to a detector. */
export interface DuplicateEffect {
  /** Reads on from "so": "LOF scores them 1". */
  readonly effect: string;
  /** The flag of k. */
  readonly flag: string;
  /** How many other objects get a fixed score because of them, and which. */
  readonly beside?: { readonly count: number; readonly score: number };
}

/** Warns of the objects whose k nearest are all at distance 0. */
export function warnOfDuplicates(
  warn: (message: string) => void,
  neighbours: Neighbourhoods,
  { effect, flag, beside }: DuplicateEffect,
): void {
  const duplicates = countOf(neighbours.flat.kDistances, 0);
  if (duplicates === 0) return;
  const others = beside?.count ? `, and ${plural(beside.count, 'row')} near them ${beside.score}` : '';
  warn(
    `${plural(duplicates, 'row has', 'rows have')} ${neighbours.k} or more duplicates each, so ${effect}${others}. ` +
      `Remove duplicate rows with -dbc.filter dedup, or choose a -${flag} above the number of copies.`,
  );
}

/** The effect on a detector that divides by a density, which duplicates make infinite. */
export function infiniteDensity(method: string, flag: string, scores: Float64Array): DuplicateEffect {
  return { effect: `${method} scores them 1`, flag, beside: { count: countOf(scores, Infinity), score: Infinity } };
}
