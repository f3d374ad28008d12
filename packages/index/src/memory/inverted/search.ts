import { toSparse, type SparseColumn, type VectorColumn } from '@kdd/core';
import { defineSearch, type Collector, type Search, type SearchScope } from '@kdd/database';
import { perColumn } from '@kdd/distance';
import { tiesWanted, withCopies } from '../shared/copies.js';
import { squareOf } from '../shared/euclidean.js';
import { forEachWeight, type Postings } from './postings.js';

/** Far more than rounding can move a cosine. */
const COSINE_ERROR = 1e-9;

export const sparseFormOf = /* @__PURE__ */ perColumn(toSparse);

/** A query's cosines with the objects that share a feature with it. All others are 0. */
class Cosines {
  readonly values: Float64Array;
  readonly isTouched: Uint8Array;
  readonly touched: Uint32Array;
  count = 0;

  constructor(private readonly postings: Postings) {
    const { length } = postings.lengths;
    this.values = new Float64Array(length);
    this.isTouched = new Uint8Array(length);
    this.touched = new Uint32Array(length + 1);
  }

  /** Returns the query's length. */
  compute(queries: SparseColumn, query: number): number {
    const { values, isTouched, touched } = this;
    for (let i = 0; i < this.count; i++) values[touched[i]] = isTouched[touched[i]] = 0;
    this.count = 0;
    return forEachWeight(queries, query, (feature, weight) => this.add(feature, weight));
  }

  private add(feature: number, weight: number): void {
    const { values, isTouched, touched } = this;
    const { offsets, ids, weights } = this.postings;
    let { count } = this;
    for (let i = offsets[feature], end = offsets[feature + 1]; i < end; i++) {
      const id = ids[i];
      values[id] += weight * weights[i];
      // Without a branch, which could not be predicted.
      touched[count] = id;
      count += isTouched[id] ^ 1;
      isTouched[id] = 1;
    }
    this.count = count;
  }
}

export const invertedSearch = /* @__PURE__ */ defineSearch<Postings>('inverted-index', (postings, scope) =>
  withCopies(postings.copies, (scope.distance.embedding ? angularSearch : euclideanSearch)(postings, scope)),
);

function angularSearch(postings: Postings, { distance, data, queries }: SearchScope): Search {
  const { originals } = postings.copies;
  const sparse = sparseFormOf(queries as VectorColumn);
  const measure = distance.bind(queries, data);
  const cosines = new Cosines(postings);
  const leastCosine = ({ limit }: Collector): number =>
    limit < 0 ? Infinity : 1 - (distance.embedding?.reach(limit) ?? Infinity) ** 2 / 2 - COSINE_ERROR;
  return (query, collector) => {
    cosines.compute(sparse, query);
    const { values, touched, isTouched, count } = cosines;
    let least = leastCosine(collector);
    for (let i = 0; i < count; i++) {
      if (values[touched[i]] < least) continue;
      const between = measure(query, touched[i]);
      if (between > collector.limit) continue;
      collector.offer(touched[i], between);
      least = leastCosine(collector);
    }
    // The rest are at right angles to the query, so they all tie.
    let rightAngle: number | undefined;
    for (let i = 0, wanted = least > 0 ? 0 : tiesWanted(collector); i < originals.length && wanted > 0; i++) {
      if (isTouched[originals[i]] === 1) continue;
      rightAngle ??= measure(query, originals[i]);
      if (rightAngle > collector.limit) return;
      collector.offer(originals[i], rightAngle);
      wanted--;
    }
  };
}

/** By the law of cosines. Where that overflows it rules out nothing. */
function euclideanSearch(postings: Postings, { distance, data, queries }: SearchScope): Search {
  const { lengths, copies } = postings;
  const { originals } = copies;
  const sparse = sparseFormOf(queries as VectorColumn);
  const measure = distance.bind(queries, data);
  const cosines = new Cosines(postings);
  const boundOf = ({ limit }: Collector): number =>
    squareOf(distance.minkowski?.squared && limit > 0 ? Math.sqrt(limit) : limit);
  return (query, collector) => {
    const own = cosines.compute(sparse, query);
    const { values } = cosines;
    let bound = boundOf(collector);
    for (let i = 0; i < originals.length && bound >= 0; i++) {
      const id = originals[i];
      const other = lengths[id];
      const square = (own * own + other * other) * (1 - COSINE_ERROR) - 2 * own * other * values[id];
      if (square > bound && square < Infinity) continue;
      const between = measure(query, id);
      if (between > collector.limit) continue;
      collector.offer(id, between);
      bound = boundOf(collector);
    }
  };
}
