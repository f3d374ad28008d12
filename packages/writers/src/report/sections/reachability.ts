import { formatCount, rowName, type ClusteringResult, type ClusterOrderResult } from '@kdd/core';
import { formatNumber } from '../../views/layout.js';
import { shorten } from '../columns.js';
import type { Content } from '../markup.js';
import type { Category } from '../model.js';
import { block } from '../parts.js';
import type { Scope } from './scope.js';

/** The clusters that were taken from an order or a tree. */
export interface Groups {
  readonly assignment: ClusteringResult['assignment'];
  /** Noise is the last. */
  readonly categories: readonly Category[];
}

const MOST_BARS = 600;
/** A few strays would flatten every valley, so the plot ends somewhat above this quantile of the bars. */
const TOP_QUANTILE = 0.95;
const HEADROOM = 2;

export function reachabilityBlock(result: ClusterOrderResult, { batch, figures }: Scope, groups?: Groups): Content {
  const { order, reachabilities } = result;
  const heightOf = (row: number): number => reachabilities[row] ?? Infinity;
  const width = Math.ceil(order.length / MOST_BARS);
  const spans = Array.from({ length: Math.ceil(order.length / width) }, (_, bar) => {
    const rows = order.slice(bar * width, (bar + 1) * width);
    // A single peak is what parts two clusters, so the highest row stands for its bar.
    const peak = rows.reduce((highest, row) => (heightOf(row) > heightOf(highest) ? row : highest));
    return { start: bar * width, end: bar * width + rows.length, peak, middle: rows[rows.length >> 1] };
  });
  const finite = Float64Array.from(spans.map(({ peak }) => heightOf(peak)).filter(Number.isFinite)).sort();
  const highest = finite.at(-1) || 1;
  const top = Math.min(1.05 * highest, HEADROOM * (finite[Math.floor(TOP_QUANTILE * finite.length)] || highest));
  const categoryOf = (row: number): Category | undefined => groups?.categories.at(groups.assignment[row] ?? -1);
  const bars = spans.map(({ start, end, peak, middle }) => {
    const cluster = categoryOf(peak)?.label;
    const lines = [shorten(rowName(batch.source, peak)), `reachability: ${formatNumber(heightOf(peak))}`];
    return {
      start,
      end,
      height: Math.min(top, heightOf(peak)),
      colour: categoryOf(middle)?.mark.colour ?? 'c0',
      title: [...lines, ...(cluster === undefined ? [] : [`cluster: ${cluster}`])].join('\n'),
    };
  });
  const caption = [
    'The rows in the order of their visits. Valleys are clusters, and the deeper a valley, the denser. ',
    width > 1 && `Each bar is the highest of ${formatCount(width)} rows. `,
    'Bars that reach the top are cut off there.',
  ];
  return block('Reachability plot', caption, figures.place({ type: 'reachability', top, bars }));
}
