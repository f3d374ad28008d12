import { plural, type ClusterOrderResult } from '@kdd/core';
import { alignColumns, formatNumber } from './layout.js';
import type { ResultView } from './view.js';

const PLOT_WIDTH = 72;
const PLOT_HEIGHT = 6;
const BARS = ' ▁▂▃▄▅▆▇█';
const EIGHTHS = BARS.length - 1;
/** A few strays would flatten every valley, so the plot ends at this quantile. */
const PLOT_TOP = 0.99;
const QUANTILES = { least: 0, '25%': 0.25, median: 0.5, '75%': 0.75, '95%': 0.95, greatest: 1 };

export const clusterOrderView: ResultView<ClusterOrderResult> = {
  headline({ order, reachabilities }) {
    const unreached = reachabilities.filter((value) => value === Infinity).length - 1;
    const leftOut = reachabilities.length - order.length;
    return [
      `a cluster order of ${plural(order.length, 'row')}`,
      unreached > 0 && `${plural(unreached, 'row')} out of reach`,
      leftOut > 0 && `${plural(leftOut, 'row')} left out`,
    ]
      .filter(Boolean)
      .join(', ');
  },

  details({ order, reachabilities, coreDistances }) {
    const finite = sortedFinite(reachabilities);
    if (finite.length === 0) return [];
    const spread = (sorted: Float64Array): string[] =>
      Object.values(QUANTILES).map((share) => formatNumber(quantile(sorted, share)));
    const heights = order.map((row) => reachabilities[row] ?? Infinity);
    return [
      '',
      ...plotLines(heights, quantile(finite, PLOT_TOP) || quantile(finite, 1)),
      '',
      ...alignColumns([
        ['', ...Object.keys(QUANTILES)],
        ['reachability', ...spread(finite)],
        ['core distance', ...spread(sortedFinite(coreDistances))],
      ]),
      '',
      'Valleys of the reachability are clusters. -algorithm OPTICSXi -xi 0.05 extracts them.',
    ];
  },

  columns({ order, reachabilities, coreDistances, predecessors }) {
    const positions = new Array<number | null>(reachabilities.length).fill(null);
    order.forEach((row, position) => (positions[row] = position));
    return [
      { name: 'order', valueOf: (row) => positions[row] },
      { name: 'reachability', valueOf: (row) => reachabilities[row] },
      { name: 'core_distance', valueOf: (row) => coreDistances[row] },
      { name: 'predecessor_order', valueOf: (row) => positions[predecessors[row] ?? -1] ?? null },
    ];
  },

  parts: ({ order, reachabilities, predecessors }, rowText) => [
    {
      name: 'OPTICS Clusterorder',
      lines: order.map((row) => {
        const predecessor = predecessors[row] ?? -1;
        const from = predecessor < 0 ? '' : ` predecessor=${predecessor + 1}`;
        return `${rowText(row)} reachdist=${String(reachabilities[row])}${from}`;
      }),
    },
  ],
};

const sortedFinite = (values: readonly (number | null)[]): Float64Array =>
  Float64Array.from(values.filter((value) => value !== null && value < Infinity)).sort();

const quantile = (sorted: Float64Array, share: number): number => sorted[Math.round(share * (sorted.length - 1))];

/** Each bar is the highest of its rows, as a single peak is what parts two clusters. */
function plotLines(heights: readonly number[], top: number): string[] {
  const peaks = new Array<number>(Math.min(PLOT_WIDTH, heights.length)).fill(0);
  heights.forEach((height, position) => {
    const bar = Math.floor((position * peaks.length) / heights.length);
    peaks[bar] = Math.max(peaks[bar], height);
  });
  const bars = peaks.map((peak) => (peak > 0 ? Math.ceil((peak / top) * PLOT_HEIGHT * EIGHTHS) : 1));
  const label = formatNumber(top);
  return Array.from({ length: PLOT_HEIGHT }, (_, line) => {
    const below = (PLOT_HEIGHT - 1 - line) * EIGHTHS;
    const tick = line === 0 ? label : below === 0 ? '0' : '';
    const cells = bars.map((bar) => BARS[Math.max(0, Math.min(EIGHTHS, bar - below))]);
    return `${tick.padStart(label.length)} │${cells.join('')}`.trimEnd();
  });
}
