import { listSome, otherLabels, plural, positionsOfLargest, quote, rowName, type OutlierResult } from '@kdd/core';
import type { Settings } from '@kdd/parameters';
import { formatNumber } from '../../views/layout.js';
import { shorten } from '../columns.js';
import { html, type Content } from '../markup.js';
import type { CurvePoint } from '../model.js';
import { bar, block, staticTable, type StaticColumn } from '../parts.js';
import { scatterBlock } from './scatter.js';
import type { Scope } from './scope.js';

const TOP_ROWS = 10;
const LABELS_SHOWN = 2;
/** Corners of the ROC curve that are closer together than this share of an axis look like one. */
const RESOLUTION = 1 / 500;
const POSITIVE_FLAG = /^(outliereval|auroc|precision)\.positive/;

export function outlierBlocks(result: OutlierResult, scope: Scope): Content {
  return [scatterBlock(scope), html`<div class="pair">${topRowsBlock(result, scope)}${rocBlock(result, scope)}</div>`];
}

type Scores = Pick<OutlierResult, 'scores' | 'scoreName' | 'inverted'>;

/** Per input row, high being outlying. NaN where there is no score. */
const strengthsOf = ({ scores, inverted }: Scores): Float64Array =>
  new Float64Array(scores.length).map((_, row) => (inverted ? -1 : 1) * (scores[row] ?? NaN));

export function topRowsBlock(result: Scores, { batch: { source }, rows }: Scope): Content {
  const { scores, scoreName, inverted } = result;
  const strengths = strengthsOf(result);
  const top = positionsOfLargest(
    strengths.map((strength) => (Number.isNaN(strength) ? -Infinity : strength)),
    TOP_ROWS,
  ).filter((row) => !Number.isNaN(strengths[row]));
  const largest = Math.max(Number.MIN_VALUE, ...top.map((row) => strengths[row]).filter(Number.isFinite));
  const columns: StaticColumn<number>[] = [
    { title: 'rank', style: 'number', cell: (row) => top.indexOf(row) + 1 },
    { title: 'row', cell: (row) => shorten(rowName(source, row)) },
    { title: 'score', style: 'number', cell: (row) => formatNumber(scores[row] ?? NaN) },
    { title: '', style: 'bar', cell: (row) => (inverted ? undefined : bar(strengths[row] / largest, 'band1')) },
    { title: 'class', cell: (row) => source.classLabels && shorten(source.classLabels[row]) },
    ...otherLabels(source)
      .slice(0, LABELS_SHOWN)
      .map(({ name, values }) => ({ title: name, cell: (row: number) => shorten(values[row]) })),
    { title: 'text', cell: (row) => rows?.textOf(row) },
  ];
  const caption = `By ${shorten(scoreName)}, where ${inverted ? 'low' : 'high'} is outlying.`;
  return block('Strongest outliers', caption, staticTable(top, columns));
}

function rocBlock(result: OutlierResult, { batch, report, figures }: Scope): Content {
  const { classLabels } = batch.source;
  if (!classLabels || !result.evaluation) return undefined;
  const strengths = strengthsOf(result);
  const judged = [...strengths.keys()].filter((row) => classLabels[row] !== '' && !Number.isNaN(strengths[row]));
  const outlying = outlyingClasses(
    judged.map((row) => classLabels[row]),
    report.settings,
  );
  const [positives, negatives] = [true, false].map((isOutlying) =>
    judged.filter((row) => outlying.has(classLabels[row]) === isOutlying).map((row) => strengths[row]),
  );
  if (positives.length === 0 || negatives.length === 0) return undefined;
  const classes = listSome([...outlying].map((label) => quote(label)));
  return block(
    'ROC curve',
    `The true outliers are the ${plural(positives.length, 'row')} of class ${classes}. The diagonal is chance.`,
    figures.place({
      type: 'curve',
      form: 'roc',
      xLabel: 'false positive rate',
      yLabel: 'true positive rate',
      points: rocCurve(positives, negatives),
    }),
  );
}

/** As the evaluators choose them: by the last pattern given, or else the first of the smallest classes. */
function outlyingClasses(labels: readonly string[], settings: Settings): Set<string> {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const pattern = Object.entries(settings).findLast(([flag, value]) => POSITIVE_FLAG.test(flag) && value !== null)?.[1];
  if (typeof pattern === 'string')
    return new Set([...counts.keys()].filter((label) => new RegExp(pattern).test(label)));
  const smallest = [...counts].sort((a, b) => a[1] - b[1]).slice(0, 1);
  return new Set(smallest.map(([label]) => label));
}

/** Lowers a threshold through the scores. Tied rows pass it together, which makes a slanted piece. */
export function rocCurve(positiveScores: readonly number[], negativeScores: readonly number[]): CurvePoint[] {
  const [positives, negatives] = [positiveScores, negativeScores].map((all) => new Float64Array(all).sort().reverse());
  const points = [{ x: 0, y: 0 }];
  const isApart = (a: CurvePoint, b: CurvePoint): boolean => b.x - a.x + b.y - a.y >= RESOLUTION;
  for (let hits = 0, misses = 0; hits < positives.length || misses < negatives.length;) {
    const threshold = Math.max(positives.at(hits) ?? -Infinity, negatives.at(misses) ?? -Infinity);
    while (positives[hits] === threshold) hits++;
    while (negatives[misses] === threshold) misses++;
    const point = { x: misses / negatives.length, y: hits / positives.length };
    if (points.length > 1 && !isApart(points[points.length - 2], point)) points.pop();
    points.push(point);
  }
  return points;
}
