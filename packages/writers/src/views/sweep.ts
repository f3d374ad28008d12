import { formatCount, isClusteringResult, MEASURES, measureTitle, type Result } from '@kdd/core';
import { viewOf } from './index.js';
import { alignColumns, formatNumber, indent } from './layout.js';
import { formatMeasure } from './measures.js';

const shortName = (flag: string): string => flag.slice(flag.lastIndexOf('.') + 1);

const countsOf = (result: Result): Readonly<Partial<Record<string, number>>> | undefined =>
  viewOf(result).counts?.(result);
const countCell = (count?: number): string => (count === undefined ? '' : formatCount(count));

/** "k=3", or nothing outside a sweep. */
export function pointName({ swept = {} }: Result): string {
  return Object.entries(swept)
    .map(([flag, value]) => `${shortName(flag)}=${value}`)
    .join(' ');
}

/** A sweep's scores as a table, with a star on the best value of each measure. */
export function sweepLines(results: readonly Result[]): string[] {
  const column = (title: string, cell: (result: Result) => string): string[] => [title, ...results.map(cell)];
  const algorithms = [...new Set(results.map(({ algorithm = '' }) => algorithm))];
  const columns = [
    ...(algorithms.length > 1 ? [column('algorithm', ({ algorithm = '' }) => shortName(algorithm))] : []),
    ...keysOf(results, ({ swept }) => swept).map((flag) =>
      column(shortName(flag), ({ swept }) => String(swept?.[flag] ?? '')),
    ),
    column('clusters', (result) => (isClusteringResult(result) ? String(result.clusters.length) : '')),
    ...keysOf(results, countsOf).map((name) => column(name, (result) => countCell(countsOf(result)?.[name]))),
    column('objective', (result) =>
      isClusteringResult(result) && result.objective !== undefined ? formatNumber(result.objective) : '',
    ),
    ...keysOf(results, ({ evaluation }) => evaluation).map((key) => measureColumn(key, results)),
    column('', ({ bestBy }) => (bestBy === undefined ? '' : `← best by ${measureTitle(bestBy)}`)),
  ].filter((cells) => cells.slice(1).some(Boolean));
  const rows = columns[0].map((_, row) => columns.map((cells) => cells[row]));
  const canBeRanked = results.some(({ kind }) => kind === 'clustering' || kind === 'outlier');
  const unranked =
    !canBeRanked || results.some(({ bestBy }) => bestBy)
      ? []
      : ['', 'No measure applies, so none is marked as best. Class labels would give one.'];
  return [`Sweep of ${algorithms.join(', ')}`, ...indent([...alignColumns(rows), ...unranked])];
}

function measureColumn(key: string, results: readonly Result[]): string[] {
  const values = results.map(({ evaluation }) => evaluation?.[key]);
  const present = values.filter((value): value is number => value !== undefined && !Number.isNaN(value));
  const better = MEASURES.get(key)?.better;
  const best = better && (better === 'high' ? Math.max(...present) : Math.min(...present));
  return [
    `${measureTitle(key)} `,
    ...values.map((value) => (value === undefined ? '' : `${formatMeasure(value)}${value === best ? '*' : ' '}`)),
  ];
}

/** The keys that one part of a result, such as its measures, has in any of them. */
export function keysOf(results: readonly Result[], part: (result: Result) => object | undefined): string[] {
  return [...new Set(results.flatMap((result) => Object.keys(part(result) ?? {})))];
}
