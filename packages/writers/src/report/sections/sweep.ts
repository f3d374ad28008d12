import { formatCount, isClusteringResult, MEASURES, measureTitle, plural, type Result } from '@kdd/core';
import { formatNumber } from '../../views/layout.js';
import { formatMeasure } from '../../views/measures.js';
import { keysOf } from '../../views/sweep.js';
import type { Figures } from '../figures.js';
import { marksFor } from '../marks.js';
import { html, type Content } from '../markup.js';
import type { CurvePoint } from '../model.js';
import { block, legend, staticTable, tailOf, type Section, type StaticColumn } from '../parts.js';

const MOST_PLOTS = 6;

/** What differs between the results of a sweep. */
interface Sweep {
  readonly results: readonly Result[];
  readonly flags: readonly string[];
  /** The one that picked the best result comes first. */
  readonly measures: readonly string[];
  /** Absent if all have the same. */
  readonly algorithmOf: (result: Result) => string | undefined;
}

export function sweepSection(results: readonly Result[], figures: Figures): Section {
  const bestBy = results.find((result) => result.bestBy)?.bestBy;
  const hasSeveral = new Set(results.map(({ algorithm }) => algorithm)).size > 1;
  const sweep: Sweep = {
    results,
    flags: keysOf(results, ({ swept }) => swept),
    measures: keysOf(results, ({ evaluation }) => evaluation).sort(
      (a, b) => Number(b === bestBy) - Number(a === bestBy),
    ),
    algorithmOf: ({ algorithm = '' }) => (hasSeveral ? tailOf(algorithm) : undefined),
  };
  const verdict = bestBy
    ? `The best by ${measureTitle(bestBy)} is marked, and shown in full below.`
    : 'No measure ranks them, so the first few are shown in full below.';
  const lead = html`<p class="lead">${plural(results.length, 'setting')} tried. ${verdict}</p>`;
  return { title: 'Sweep', body: [lead, block('Scores', undefined, [scorePlots(sweep, figures), scoreTable(sweep)])] };
}

const objectiveOf = (result: Result): number | undefined => (isClusteringResult(result) ? result.objective : undefined);

function scoreTable({ results, flags, measures, algorithmOf }: Sweep): Content {
  const numbers = (
    title: string,
    valueOf: (result: Result) => number | undefined,
    format: (value: number) => string,
  ): StaticColumn<Result> => ({
    title,
    style: 'number',
    cell(result) {
      const value = valueOf(result);
      return value === undefined ? undefined : format(value);
    },
  });
  const columns = [
    { title: 'algorithm', cell: algorithmOf },
    ...flags.map((flag) => numbers(tailOf(flag), ({ swept }) => swept?.[flag], String)),
    numbers('clusters', (result) => (isClusteringResult(result) ? result.clusters.length : undefined), formatCount),
    numbers('objective', objectiveOf, formatNumber),
    ...measures.map((key) => numbers(measureTitle(key), ({ evaluation }) => evaluation?.[key], formatMeasure)),
  ];
  return staticTable(results, columns, (result) => result.bestBy !== undefined);
}

/** The option with the most values runs along the axis; the others, and the algorithm, make the lines. */
function scorePlots({ results, flags, measures, algorithmOf }: Sweep, figures: Figures): Content {
  const valueCount = (flag: string): number => new Set(results.map(({ swept }) => swept?.[flag])).size;
  const [across, ...others] = flags.toSorted((a, b) => valueCount(b) - valueCount(a));
  const lineOf = (result: Result): string => {
    const { swept = {} } = result;
    const values = others.filter((flag) => flag in swept).map((flag) => `${tailOf(flag)}=${swept[flag]}`);
    return [algorithmOf(result) ?? [], values].flat().join(' ');
  };
  const lines = [...new Set(results.map(lineOf))];
  const marks = marksFor(lines.map(() => 1));
  const series = lines.length > 1 ? lines.map((label, at) => ({ label, mark: marks[at] })) : undefined;

  const plot = (yLabel: string, valueOf: (result: Result) => number | undefined): Content => {
    const pointOf = (result: Result): CurvePoint => ({
      x: result.swept?.[across] ?? NaN,
      y: valueOf(result) ?? NaN,
      series: lines.indexOf(lineOf(result)),
    });
    const plotted = results.filter(
      (result) => Number.isFinite(valueOf(result)) && result.swept?.[across] !== undefined,
    );
    const points = plotted.map(pointOf).sort((a, b) => a.x - b.x);
    const best = plotted.find((result) => result.bestBy);
    const chosen = best && { ...pointOf(best), label: '' };
    return (
      points.length > 0 &&
      figures.place({ type: 'curve', form: 'trials', xLabel: tailOf(across), yLabel, points, series, chosen })
    );
  };
  const hasObjective = results.some((result) => objectiveOf(result) !== undefined);
  const ranked = [...new Set([...measures.filter((key) => MEASURES.get(key)?.better), ...measures])];
  const plots = ranked.slice(0, MOST_PLOTS - Number(hasObjective)).map((key) => {
    const better = MEASURES.get(key)?.better;
    return plot(measureTitle(key) + (better ? ` (${better}er is better)` : ''), ({ evaluation }) => evaluation?.[key]);
  });
  return [series && legend(series), html`<div class="multiples">${plots}${plot('objective', objectiveOf)}</div>`];
}
