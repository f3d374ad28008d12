import { sequence, splitIntoRanges, type Column, type RunContext } from '@kdd/core';
import type { NearestLists, SearchJob } from '@kdd/database';
import type { Distance } from '@kdd/distance';

/** A question about every object, with the arrays that take the answers. */
export type Question =
  | { readonly type: 'nearest'; readonly table: NearestLists }
  | { readonly type: 'count'; readonly radius: number; readonly enough: number; readonly counts: Uint32Array };

export const PHASES = { nearest: 'Finding nearest neighbours', count: 'Counting neighbours' };

const QUERIES_A_RANGE = 256;

interface Everybody<Structure> {
  readonly structure: Structure;
  readonly data: Column;
  readonly distance: Distance;
  readonly task: Question;
  /** The objects to search for; by default all. */
  readonly order?: Uint32Array;
}

/** Runs a search for every object, on all threads. */
export async function searchAll<Structure>(
  job: SearchJob<Structure>,
  { distance, order, ...rest }: Everybody<Structure>,
  { parallel }: RunContext,
): Promise<void> {
  const shared = { ...rest, distance: distance.portable, order: order ?? sequence(rest.data.size) };
  await parallel(PHASES[rest.task.type], job, {
    shared,
    inputs: splitIntoRanges(shared.order.length, QUERIES_A_RANGE),
  });
}
