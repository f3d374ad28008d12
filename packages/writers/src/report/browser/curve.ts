import * as Plot from '@observablehq/plot';
import type { CurveFigure, CurvePoint } from '../model.js';
import { formatValue } from './cells.js';
import { keepDrawn, paint } from './dom.js';
import { fittedPlot } from './plot.js';

/** The names that Plot has for the shapes of marks. */
const SYMBOLS = ['circle', 'triangle', 'square', 'diamond', 'cross', 'wye'];
const MOST_OWN_TICKS = 10;

export function drawCurve(host: HTMLElement, figure: CurveFigure): void {
  const { points, form, xLabel, yLabel } = figure;
  const tried = [...new Set(points.map(({ x }) => x))];
  const ownTicks = form === 'trials' && tried.length <= MOST_OWN_TICKS && tried.every(Number.isInteger);
  keepDrawn(host, () => {
    const width = host.clientWidth;
    const unit = form === 'roc' ? { domain: [0, 1], ticks: 5 } : {};
    const drawn = fittedPlot(host, {
      ariaLabel: `${yLabel} by ${xLabel}`,
      height: form === 'roc' ? Math.min(width, 360) : Math.max(200, Math.min(300, width / 2)),
      x: {
        label: xLabel,
        inset: form === 'trials' ? 12 : 0,
        ...(ownTicks && { ticks: tried, tickFormat: 'd' }),
        ...unit,
      },
      y: {
        label: yLabel,
        nice: true,
        insetTop: figure.chosen ? 10 : 0,
        zero: form === 'line',
        domain: figure.top ? [0, figure.top] : undefined,
        ...unit,
      },
      symbol: { type: 'identity' },
      marks: marksOf(figure),
    });
    host.replaceChildren(drawn);
  });
}

function marksOf({ points, series, form, chosen, level, xLabel, yLabel }: CurveFigure): Plot.Markish[] {
  const colour = (point: CurvePoint): string => paint(series?.[point.series ?? 0].mark.colour ?? 'c0');
  const symbol = (point: CurvePoint): string => SYMBOLS[series?.[point.series ?? 0].mark.shape ?? 0];
  const rounded = (value: number): string =>
    formatValue(Number.isInteger(value) ? value : Number(value.toPrecision(5)));
  const title = ({ x, y, series: line = 0 }: CurvePoint): string =>
    [series?.[line].label, `${xLabel}: ${rounded(x)}`, `${yLabel}: ${rounded(y)}`].filter(Boolean).join('\n');
  const at = { x: 'x', y: 'y' };
  const dashed = { stroke: paint('quiet'), strokeDasharray: '4 4' };
  const halo = { fill: 'currentColor', stroke: paint('page'), strokeWidth: 4 };
  const isLate = chosen && chosen.x > (points[0].x + points[points.length - 1].x) / 2;
  return [
    form === 'roc' && [
      Plot.areaY(points, { x: 'x', y1: 0, y2: 'y', fill: colour, fillOpacity: 0.1 }),
      Plot.line([0, 1], { x: Plot.identity, y: Plot.identity, ...dashed, strokeWidth: 1 }),
    ],
    level && [
      Plot.ruleY([level.y], dashed),
      Plot.text([level], { y: 'y', text: 'label', frameAnchor: 'left', dx: 6, dy: -10, ...halo }),
    ],
    Plot.line(points, { ...at, z: 'series', stroke: colour, strokeWidth: 2, clip: form === 'line' }),
    form === 'trials' && Plot.dot(points, { ...at, fill: colour, symbol, r: 3.5 }),
    chosen && [
      Plot.dot([chosen], { ...at, r: 7.5, stroke: 'currentColor' }),
      Plot.text([chosen], { ...at, text: 'label', dy: -16, textAnchor: isLate ? 'end' : 'start', ...halo }),
    ],
    Plot.tip(points, Plot.pointer({ ...at, title })),
  ].map((mark) => mark || undefined);
}
