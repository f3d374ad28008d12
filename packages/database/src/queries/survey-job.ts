import type { IdRange, Job } from '@kdd/core';
import type { NearestLists } from '../indexing/search.js';

/** What it takes to read every object's k nearest others off a table. */
export interface Survey {
  readonly table: Required<NearestLists>;
  readonly k: number;
  /** Objects tied with the k-th are wanted if they are farther than this. */
  readonly tiesBeyond: number;
  /** These take each object's part of the table, as if the object itself came first, and its k-distance. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly kDistances: Float64Array;
}

/** The objects whose lists are no part of the table. */
export interface Exceptions {
  /** Their lists run on past the k-th. */
  readonly tied: Uint32Array;
  /** They are not first among their own neighbours, but follow a duplicate. */
  readonly copies: Uint32Array;
}

/** Surveys a range of the ids, and the same range of the table's `order`. */
export const surveyJob: Job<Survey, IdRange, Exceptions> = {
  name: 'knn-survey',
  prepare: (survey) => (range) => {
    pointIntoTable(survey, range);
    return readLists(survey, range);
  },
};

function pointIntoTable({ table: { k: width, listOf }, k, starts, ends }: Survey, { start, end }: IdRange): void {
  for (let id = start; id < end; id++) ends[id] = (starts[id] = listOf[id] * width + 1) + k;
}

function readLists({ table, k, tiesBeyond, kDistances }: Survey, { start, end }: IdRange): Exceptions {
  const { k: width, ids, distances, order, listOf } = table;
  const [tied, copies] = [new Uint32Array(end - start), new Uint32Array(end - start)];
  let [tiedCount, copyCount] = [0, 0];
  for (let position = start; position < end; position++) {
    const id = order[position];
    const first = listOf[id] * width;
    // Among duplicates an object may come late in its own list, or not be in it.
    let own = -1;
    do own++;
    while (own <= k && ids[first + own] !== id);
    const kth = (kDistances[id] = distances[first + k - Number(own >= k)]);
    const isTied = kth > tiesBeyond && distances[first + k + Number(own <= k)] === kth;
    tied[tiedCount] = copies[copyCount] = id;
    tiedCount += Number(isTied);
    copyCount += Number(!isTied) & Number(own > 0);
  }
  return { tied: tied.slice(0, tiedCount), copies: copies.slice(0, copyCount) };
}
