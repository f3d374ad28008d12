import { formatCount, isClustering, MEASURES, measureTitle, type Result } from '@kdd/core';
import { formatNumber } from '../../views/layout.js';
import { formatMeasure } from '../../views/measures.js';
import type { Figures } from '../figures.js';
import { marksFor } from '../marks.js';
import { html, type Content } from '../markup.js';
import type { CurvePoint } from '../model.js';
import { block, staticTable, tailOf, type Section, type StaticColumn } from '../parts.js';

const MOST_PLOTS = 6;

export function sweepSection(results: readonly Result[], figures: Figures): Section {
  const keysOf = (part: (result: Result) => object | undefined): string[] => [
    ...new Set(results.flatMap((result) => Object.keys(part(result) ?? {}))),
  ];
  const flags = keysOf(({ swept }) => swept);
  const measures = keysOf(({ evaluation }) => evaluation);
  const bestBy = results.find((result) => result.bestBy)?.bestBy;
  const hasSeveral = new Set(results.map(({ algorithm }) => algorithm)).size > 1;
  const objectiveOf = (result: Result): number | undefined => (isClustering(result) ? result.objective : undefined);
  const formatted = (value: number | undefined, format: (value: number) => string): string | undefined =>
    value === undefined ? undefined : format(value);

  const numbers = (title: string, cell: (result: Result) => Content): StaticColumn<Result> => ({
    title,
    cell,
    style: 'number',
  });
  const columns = [
    { title: 'algorithm', cell: ({ algorithm = '' }: Result) => (hasSeveral ? tailOf(algorithm) : undefined) },
    ...flags.map((flag) => numbers(tailOf(flag), ({ swept }) => swept?.[flag])),
    numbers('clusters', (result) => (isClustering(result) ? formatCount(result.clusters.length) : undefined)),
    numbers('objective', (result) => formatted(objectiveOf(result), formatNumber)),
    ...measures.map((key) =>
      numbers(measureTitle(key), ({ evaluation }) => formatted(evaluation?.[key], formatMeasure)),
    ),
  ];

  const ranked = [...new Set([bestBy ?? [], measures.filter((key) => MEASURES.get(key)?.better), measures].flat())];
  const scores = ranked.slice(0, MOST_PLOTS - 1).map((key) => {
    const better = MEASURES.get(key)?.better;
    const label = measureTitle(key) + (better ? ` (${better}er is better)` : '');
    return { label, valueOf: ({ evaluation }: Result) => evaluation?.[key] };
  });
  const plots = [...scores, { label: 'objective', valueOf: objectiveOf }].map((score) =>
    scorePlot(results, score, { flags, hasSeveral, figures }),
  );
  const lead = bestBy
    ? `${results.length} settings were tried. The best by ${measureTitle(bestBy)} is marked, and shown in full below.`
    : `${results.length} settings were tried. No measure ranks them, so the first are shown in full below.`;
  const table = staticTable(results, columns, (result) => result.bestBy !== undefined);
  return {
    title: 'Sweep',
    body: [
      html`<p class="lead">${lead}</p>`,
      block('Scores', undefined, [html`<div class="multiples">${plots}</div>`, table]),
    ],
  };
}

/** The option with the most values runs along the axis; the others, and the algorithm, make the lines. */
function scorePlot(
  results: readonly Result[],
  { label, valueOf }: { readonly label: string; readonly valueOf: (result: Result) => number | undefined },
  {
    flags,
    hasSeveral,
    figures,
  }: { readonly flags: readonly string[]; readonly hasSeveral: boolean; readonly figures: Figures },
): Content {
  const valueCount = (flag: string): number => new Set(results.map(({ swept }) => swept?.[flag])).size;
  const [across, ...others] = flags.toSorted((a, b) => valueCount(b) - valueCount(a));
  const lineOf = ({ algorithm = '', swept = {} }: Result): string =>
    [hasSeveral && tailOf(algorithm), ...others.map((flag) => flag in swept && `${tailOf(flag)}=${swept[flag]}`)]
      .filter(Boolean)
      .join(' ');
  const plotted = results.filter((result) => Number.isFinite(valueOf(result)) && result.swept?.[across] !== undefined);
  if (plotted.length === 0) return undefined;
  const lines = [...new Set(results.map(lineOf))];
  const marks = marksFor(lines.map(() => 1));
  const pointOf = (result: Result): CurvePoint => ({
    x: result.swept?.[across] ?? NaN,
    y: valueOf(result) ?? NaN,
    series: lines.indexOf(lineOf(result)),
  });
  const best = plotted.find((result) => result.bestBy);
  return figures.place({
    type: 'curve',
    form: 'trials',
    xLabel: tailOf(across),
    yLabel: label,
    points: plotted.map(pointOf).sort((a, b) => a.x - b.x),
    series: lines.length > 1 ? lines.map((line, at) => ({ label: line, mark: marks[at] })) : undefined,
    chosen: best && { ...pointOf(best), label: '' },
  });
}
