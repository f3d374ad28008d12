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

/** Surveys a range of the table's `order`. */
export const surveyJob: Job<Survey, IdRange, Exceptions> = {
  name: 'knn-survey',
  prepare:
    ({ table: { k: width, ids, distances, order, listOf }, k, tiesBeyond, starts, ends, kDistances }) =>
    ({ start, end }) => {
      const [tied, copies] = [new Uint32Array(end - start), new Uint32Array(end - start)];
      let [tiedCount, copyCount] = [0, 0];
      for (let position = start; position < end; position++) {
        const id = order[position];
        const first = listOf[id] * width;
        ends[id] = (starts[id] = first + 1) + k;
        const kth = (kDistances[id] = distances[positionOfOther(ids, id, first, k - 1)]);
        const isTied = kth > tiesBeyond && distances[positionOfOther(ids, id, first, k)] === kth;
        tied[tiedCount] = copies[copyCount] = id;
        tiedCount += Number(isTied);
        copyCount += Number(!isTied) & Number(ids[first] !== id);
      }
      return { tied: tied.slice(0, tiedCount), copies: copies.slice(0, copyCount) };
    },
};

/** Where an object's `rank`-th other neighbour is, from 0. Among duplicates it may not be in its own list. */
function positionOfOther(ids: Uint32Array, id: number, first: number, rank: number): number {
  let position = first;
  while (position <= first + rank && ids[position] !== id) position++;
  return first + rank + Number(position <= first + rank);
}
