import { createPairFinder, createRounder, type IntegerRows, type PairFinder, type Rounder } from '@kdd/compute';
import { sequence, type DenseColumn } from '@kdd/core';
import { defineSearch, type Collector, type Search, type SearchScope } from '@kdd/database';
import { withCopies } from '../shared/copies.js';
import { pointsOf } from '../shared/euclidean.js';
import { createRows } from './rows.js';
import { exactDistance, screenLimit, type Screen, type Shortlists } from './screen.js';
import { squaredGap, tilesOf, type Tile } from './tiles.js';

export const screenSearch = /* @__PURE__ */ defineSearch<Screen>('blocked-scan', (screen, scope) =>
  withCopies(screen.copies, searchOriginals(screen, scope)),
);

interface Scanner {
  readonly finder: PairFinder;
  readonly round: Rounder;
  readonly tiles: readonly Tile[];
  readonly gaps: Float64Array;
}

/** A search is opened for every foreign query, and kernels take longer to set up than a small scan to run. */
const scanners = new WeakMap<IntegerRows, Scanner>();

function scannerOf({ rows, grid }: Screen): Scanner {
  let scanner = scanners.get(rows);
  if (!scanner) {
    const finder = createPairFinder(rows.width);
    const tiles = tilesOf(rows, finder.right.limits.length);
    scanner = { finder, round: createRounder(grid), tiles, gaps: new Float64Array(tiles.length) };
    scanners.set(rows, scanner);
  }
  return scanner;
}

function searchOriginals(screen: Screen, scope: SearchScope): Search {
  const { distance, data, queries } = scope;
  const { ids, rowOf } = screen;
  const byId = queries === data;
  const { rows: queryRows, loss } = byId ? screen : roundQueries(screen, scope);
  const limitOf = screenLimit(screen, distance, loss);
  const measure = distance.bind(queries, data);
  const exact = loss.none ? exactDistance(screen, distance) : undefined;
  const lists = byId ? screen.lists : undefined;
  const listed = new Set<number>();
  let limit = 0;

  const confirm = (query: number, id: number, square: number, collector: Collector): void => {
    const between = exact ? exact(square) : measure(query, id);
    const before = collector.limit;
    if (between <= before) collector.offer(id, between);
    if (collector.limit !== before) limit = limitOf(collector.limit);
  };

  /** Offers a row's shortlist, and says whether that was all that is wanted. */
  const offerListed = ({ rows, squares, length, sizes, limits }: Shortlists, query: number, to: Collector): boolean => {
    const row = rowOf[query];
    const start = row * length;
    const end = start + sizes[row];
    for (let at = start; at < end && squares[at] < limit; at++) confirm(query, ids[rows[at]], squares[at], to);
    if (limits[row] >= limit) return true;
    for (let at = start; at < end; at++) listed.add(rows[at]);
    return false;
  };

  const scan = (query: number, collector: Collector): void => {
    const { finder, tiles, gaps } = scannerOf(screen);
    const { left, right, pairs } = finder;
    const visit = ({ start: first, end }: Tile): void => {
      for (let start = first; start < end; start += right.limits.length) {
        right.load(screen.rows, start, end);
        left.limits[0] = limit;
        for (let i = 0, found = 3 * finder.compare(); i < found; i += 3) {
          const row = start + pairs[i + 1];
          if (pairs[i + 2] < limit && !listed.has(row)) confirm(query, ids[row], pairs[i + 2], collector);
        }
      }
    };
    const row = byId ? rowOf[query] : query;
    left.load(queryRows, row, row + 1);
    const values = queryRows.values.subarray(row * queryRows.width, (row + 1) * queryRows.width);
    const point = { least: values, greatest: values };
    let nearest = 0;
    for (let i = 0; i < tiles.length; i++) if ((gaps[i] = squaredGap(tiles[i], point)) < gaps[nearest]) nearest = i;
    visit(tiles[nearest]);
    for (let i = 0; i < tiles.length; i++) if (i !== nearest && gaps[i] < limit) visit(tiles[i]);
  };

  return (query, collector) => {
    limit = limitOf(collector.limit);
    if (listed.size > 0) listed.clear();
    if (!lists || !offerListed(lists, query, collector)) scan(query, collector);
  };
}

function roundQueries(screen: Screen, { distance, queries }: SearchScope): Pick<Screen, 'rows' | 'loss'> {
  const points = pointsOf(queries as DenseColumn, distance);
  const rows = createRows(points.size, points.dimensions);
  return { rows, loss: scannerOf(screen).round(points, sequence(points.size), rows) };
}
