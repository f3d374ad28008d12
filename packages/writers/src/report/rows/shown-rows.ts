import { isClusteringResult, isOutlierResult, sum, type RandomSource, type Result } from '@kdd/core';
import type { BatchReport } from '../../report.js';

const TOP_OUTLIERS_KEPT = 1000;
const CLUSTERS_KEPT = 200;

/** The input rows that the page holds: all of them, or a sample. */
export class ShownRows {
  /** Per batch, rising. */
  readonly rows: readonly (readonly number[])[];
  readonly total: number;
  readonly size: number;

  constructor(
    readonly batches: readonly BatchReport[],
    most: number,
    random: RandomSource,
  ) {
    this.total = sum(batches.map(({ source }) => source.rowCount));
    this.rows = batches.map(({ source: { rowCount }, results }, batch) => {
      if (this.total <= most) return Array.from({ length: rowCount }, (_, row) => row);
      const quota = Math.ceil((rowCount * most) / this.total);
      const notable = batch === batches.length - 1 ? results.flatMap(notableRows) : [];
      const drawn = random('report', batch).sample(rowCount, quota);
      const chosen = [...new Set([...notable, ...drawn])].slice(0, quota);
      return Array.from(Uint32Array.from(chosen).sort());
    });
    this.size = sum(this.rows.map(({ length }) => length));
  }

  /** One value per shown row, batch after batch. */
  map<T>(valueOf: (row: number, batch: BatchReport) => T): T[] {
    const values: T[] = [];
    this.batches.forEach((batch, at) => this.rows[at].forEach((row) => values.push(valueOf(row, batch))));
    return values;
  }
}

/** The rows that a reader will look for, and a sample would miss. */
function notableRows(result: Result): number[] {
  const rows: number[] = [];
  if (isOutlierResult(result)) {
    result.ranks.forEach((rank, row) => rank !== null && rank <= TOP_OUTLIERS_KEPT && (rows[rank - 1] = row));
  } else if (isClusteringResult(result)) {
    for (const { typicalRows = [], medoidRow } of result.clusters.slice(0, CLUSTERS_KEPT)) {
      rows.push(...typicalRows, ...(medoidRow === undefined ? [] : [medoidRow]));
    }
  }
  return rows;
}
