import { createRandom, type Random } from '@kdd/core';
import { cachedFile } from './cached.js';

export const SHAPES = ['clustered', 'uniform', 'duplicates', 'sorted'] as const;

/**
 * `clustered`: round Gaussian clusters of unequal size and spread. `uniform`: no structure at all.
 * `duplicates`: clustered, with a hundredth as many distinct rows, a few of them very common.
 * `sorted`: the rows of `clustered`, ascending in the first column.
 */
export type Shape = (typeof SHAPES)[number];

export interface TableSize {
  readonly rows: number;
  readonly dimensions: number;
}

const CLUSTERS = 30;
const SIDE = 100;
const ROWS_PER_DISTINCT_ROW = 100;
const RADIUS_PROBES = 15;

/** Low numbers are drawn far more often than high ones. */
function skewedInt(random: Random, bound: number): number {
  return Math.floor(bound * random.float() ** 2);
}

function uniformRows({ rows, dimensions }: TableSize, random: Random): number[][] {
  return Array.from({ length: rows }, () => Array.from({ length: dimensions }, () => SIDE * random.float()));
}

function clusteredRows({ rows, dimensions }: TableSize, random: Random): number[][] {
  const centres = uniformRows({ rows: CLUSTERS, dimensions }, random);
  const spreads = centres.map(() => 2 + 6 * random.float());
  return Array.from({ length: rows }, () => {
    const cluster = skewedInt(random, CLUSTERS);
    return centres[cluster].map((mean) => mean + spreads[cluster] * random.gaussian());
  });
}

const ROWS_OF: Record<Shape, (size: TableSize, random: Random) => number[][]> = {
  clustered: clusteredRows,
  uniform: uniformRows,
  duplicates({ rows, dimensions }, random) {
    const distinct = clusteredRows({ rows: Math.ceil(rows / ROWS_PER_DISTINCT_ROW), dimensions }, random);
    return Array.from({ length: rows }, () => distinct[skewedInt(random, distinct.length)]);
  },
  sorted: (size, random) => clusteredRows(size, random).sort((a, b) => a[0] - b[0]),
};

/** Seeded numbers of about 0 to 100 with five decimals, as CSV without a header. */
export function shapeFile(shape: Shape, size: TableSize): string {
  return cachedFile(`${shape}-${size.rows}-${size.dimensions}.csv`, function* () {
    for (const row of ROWS_OF[shape](size, createRandom(1))) yield row.map((value) => value.toFixed(5)).join(',');
  });
}

/** A radius within which about half of the rows have `count` distinct others. */
export function typicalRadius(shape: Shape, size: TableSize, count: number): number {
  const rows = [...new Set(ROWS_OF[shape](size, createRandom(1)))];
  const radii = Float64Array.from({ length: RADIUS_PROBES }, (_, probe) => {
    const centre = rows[Math.floor((probe * rows.length) / RADIUS_PROBES)];
    const squares = Float64Array.from(rows, (row) => row.reduce((sum, value, i) => sum + (value - centre[i]) ** 2, 0));
    return Math.sqrt(squares.sort()[count]);
  });
  return radii.sort()[RADIUS_PROBES >> 1];
}
