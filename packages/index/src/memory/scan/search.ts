import { createPairFinder, type IntegerRows, type PairFinder } from '@kdd/compute';
import { sequence, type DenseColumn } from '@kdd/core';
import { defineSearch, type Collector, type Search, type SearchScope, type RangeSweep } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import { withCopies, type Copies } from '../shared/copies.js';
import { pointsOf } from '../shared/euclidean.js';
import { sweepOf } from '../shared/remainder.js';
import { createRows, roundRows, type Grid, type Loss } from './grid.js';
import type { Shortlists } from './shortlists.js';

export interface Screen {
  readonly grid: Grid;
  readonly copies: Copies;
  /** One per original. */
  readonly rows: IntegerRows;
  readonly loss: Loss;
  /** From the last comparison of all pairs. They answer many a query by id without a scan. */
  lists?: Shortlists;
}

export const NO_LIMIT = 2 ** 31 - 1;

/** Two objects within `limit` have rows whose squared distance is below this. `loss` is that of the query's row. */
export function screenLimit(screen: Screen, distance: DistanceFunction, { error }: Loss): (limit: number) => number {
  const { embedding, minkowski } = distance;
  return (limit) => {
    if (limit < 0) return 0;
    const reach = embedding ? embedding.reach(limit) : minkowski?.squared ? Math.sqrt(limit) : limit;
    // Squares of differences below 1e-150 vanish in the exact distance.
    const steps = (reach * (1 + 1e-9) + 1e-150) * screen.grid.scale + screen.loss.error + error;
    return Math.min(NO_LIMIT, Math.floor(steps * steps) + 1);
  };
}

export const screenSearch = /* @__PURE__ */ defineSearch<Screen>('blocked-scan', (screen, scope) =>
  withCopies(screen.copies, searchOriginals(screen, scope, new Pool(screen.rows, screen.copies.originals))),
);

export function screenSweep(screen: Screen, scope: SearchScope, radius: number): RangeSweep {
  const { copies, rows } = screen;
  const own = { ...rows, values: rows.values.slice(), squares: rows.squares.slice() };
  const pool = new ShrinkingPool(own, copies);
  const sweep = sweepOf(searchOriginals(screen, scope, pool), { copies, radius, remainder: pool });
  return (id, take) => {
    sweep(id, take);
    pool.closeGaps();
  };
}

/** The rows that a scan goes through, with their objects. */
class Pool {
  size: number;
  /** Per object, in a sweep. */
  readonly taken?: Uint8Array;

  constructor(
    readonly rows: IntegerRows,
    readonly ids: Uint32Array,
  ) {
    this.size = ids.length;
  }
}

/** Drops the rows that a sweep has handed out. */
class ShrinkingPool extends Pool {
  override readonly taken: Uint8Array;
  private readonly positions: Uint32Array;
  private readonly gaps: number[] = [];

  constructor(rows: IntegerRows, { originals, groupOf }: Copies) {
    super(rows, originals.slice());
    this.taken = new Uint8Array(groupOf.length);
    this.positions = groupOf.slice();
  }

  take(id: number): void {
    this.taken[id] = 1;
    this.gaps.push(id);
  }

  closeGaps(): void {
    const { values, squares, width } = this.rows;
    for (const id of this.gaps.splice(0)) {
      const [gap, last] = [this.positions[id], --this.size];
      values.copyWithin(gap * width, last * width, (last + 1) * width);
      squares[gap] = squares[last];
      this.positions[(this.ids[gap] = this.ids[last])] = gap;
    }
  }
}

/** A search is opened for every foreign query, and a kernel takes longer to set up than a small scan to run. */
const finders = new WeakMap<IntegerRows, PairFinder>();

function searchOriginals(screen: Screen, scope: SearchScope, pool: Pool): Search {
  const { distance, data, queries } = scope;
  const { originals, groupOf } = screen.copies;
  const byId = queries === data;
  const { rows: queryRows, loss } = byId ? screen : roundQueries(screen, scope);
  const limitOf = screenLimit(screen, distance, loss);
  const measure = distance.bind(queries, data);
  const isExact = screen.loss.none && loss.none && !distance.embedding;
  const [unit, squared] = [screen.grid.scale ** 2, distance.minkowski?.squared];
  const finder = finders.get(screen.rows) ?? createPairFinder(screen.rows.width);
  finders.set(screen.rows, finder);
  const lists = byId ? screen.lists : undefined;
  const sorted = new Float64Array(lists?.length ?? 0);
  const listed = new Set<number>();
  let limit = 0;

  const confirm = (query: number, id: number, square: number, collector: Collector): void => {
    const between = !isExact ? measure(query, id) : squared ? square / unit : Math.sqrt(square / unit);
    if (between > collector.limit) return;
    collector.offer(id, between);
    limit = limitOf(collector.limit);
  };

  /** Offers a row's shortlist, nearest first, and says whether that was all that is wanted. */
  const offerListed = ({ rows, squares, length }: Shortlists, query: number, collector: Collector): boolean => {
    const start = groupOf[query] * length;
    for (let slot = 0; slot < length; slot++) sorted[slot] = squares[start + slot] * length + slot;
    sorted.sort();
    for (let rank = 0; rank < length; rank++) {
      const entry = start + (sorted[rank] % length);
      if (squares[entry] >= limit) return true;
      if (rows[entry] < 0 || pool.taken?.[originals[rows[entry]]] === 1) continue;
      confirm(query, originals[rows[entry]], squares[entry], collector);
    }
    if (squares[start] >= limit) return true;
    for (const row of rows.subarray(start, start + length)) if (row >= 0) listed.add(originals[row]);
    return false;
  };

  return (query, collector) => {
    const { left, right, pairs } = finder;
    limit = limitOf(collector.limit);
    if (listed.size > 0) listed.clear();
    if (lists && offerListed(lists, query, collector)) return;
    const row = byId ? groupOf[query] : query;
    left.load(queryRows, row, row + 1);
    for (let start = 0; start < pool.size && limit > 0; start += right.limits.length) {
      right.load(pool.rows, start, pool.size);
      left.limits[0] = limit;
      for (let i = 0, end = 3 * finder.compare(); i < end; i += 3) {
        const id = pool.ids[start + pairs[i + 1]];
        if (pairs[i + 2] < limit && !listed.has(id)) confirm(query, id, pairs[i + 2], collector);
      }
    }
  };
}

function roundQueries({ grid }: Screen, { distance, queries }: SearchScope): Pick<Screen, 'rows' | 'loss'> {
  const points = pointsOf(queries as DenseColumn, distance);
  const rows = createRows(points.size, points.dimensions);
  return { rows, loss: roundRows({ grid, points, ids: sequence(points.size), rows }, { start: 0, end: points.size }) };
}
