import * as Plot from '@observablehq/plot';
import type { CategoryColumn, Column, NumberColumn, ScatterFigure, Table } from '../model.js';
import { formatValue, numbersOf } from './cells.js';
import { chooser, element, keepDrawn, swatch, type Place } from './dom.js';
import { fittedPlot } from './plot.js';
import { followPointer } from './pointing.js';
import { groupsOf, labelsOf, largestGroups, nearestRow, paintPoints, type Group, type Positions } from './points.js';

type Range = readonly [number, number];

const MOST_LEGEND_ENTRIES = 21;
const MOST_TIP_LINES = 10;
/** Around the points, as a share of their range. */
const MARGIN = 0.04;

/** Plot draws the axes, and a canvas over it the points: there may be 150,000. */
export function drawScatter(host: HTMLElement, { axes, planes, colours }: ScatterFigure, table: Table): void {
  let shown = axes.slice(0, 2);
  let colouring = table[colours[0]] as CategoryColumn;
  let groups: Group[] = [];
  let picked: Group | undefined;
  let zoomed: Range[] | undefined;
  let positions: Positions;
  let scales: Plot.Scale[];

  const named = (columns: readonly number[]): [number, string][] =>
    columns.map((column) => [column, table[column].name]);
  const axisChoosers = ['x', 'y'].map((label, side) =>
    chooser(label, named(axes), (column) => chooseAxis(side, column)),
  );
  const colourChooser = chooser('colour', named(colours), (column) => {
    colouring = table[column] as CategoryColumn;
    regroup();
    repaint();
  });
  const reset = element('button', { onclick: () => zoomTo(undefined) }, 'Zoom out');
  const frame = element('div');
  const canvas = element('canvas');
  const tags = element('div', { ariaHidden: 'true' });
  const stage = element('div', { className: 'stage', ondblclick: () => zoomTo(undefined) }, frame, canvas, tags);
  const legend = element('div', { className: 'legend' });
  const note = element('p', { className: 'caption' });
  const controls = [...axisChoosers, ...(colours.length > 1 ? [colourChooser] : [])].map(({ control }) => control);
  host.replaceChildren(element('div', { className: 'controls' }, ...controls, reset), stage, legend, note);

  /** The two axes of a projection come and go together. */
  function chooseAxis(side: number, column: number): void {
    const planeOf = (axis: number): ScatterFigure['planes'][number] | undefined =>
      planes.find(({ x, y }) => x === axis || y === axis);
    const plane = planeOf(column);
    const kept = shown[1 - side];
    const other = planeOf(kept) ? (axes.find((axis) => axis !== column && !planeOf(axis)) ?? kept) : kept;
    shown = plane ? [plane.x, plane.y] : side === 0 ? [column, other] : [other, column];
    zoomTo(undefined);
  }

  function zoomTo(ranges: Range[] | undefined): void {
    zoomed = ranges;
    redraw();
  }

  function regroup(): void {
    groups = groupsOf(colouring);
    picked = undefined;
    const listed = largestGroups(groups, MOST_LEGEND_ENTRIES);
    const buttons = groups
      .filter((group) => listed.includes(group))
      .map((group) => {
        const button = element('button', { ariaPressed: 'false' }, swatch(group.mark), group.label);
        button.onclick = () => {
          picked = picked === group ? undefined : group;
          for (const other of buttons) other.ariaPressed = String(other === button && picked !== undefined);
          repaint();
        };
        return button;
      });
    const quiet = (text: string): HTMLElement => element('span', { className: 'quiet' }, text);
    const rest = groups.length > listed.length ? [quiet(`and ${formatValue(groups.length - listed.length)} more`)] : [];
    legend.replaceChildren(quiet(colouring.name), ...buttons, ...rest);
  }

  function redraw(): void {
    const columns = shown.map((column) => table[column] as NumberColumn);
    const values = columns.map(numbersOf);
    const ranges = zoomed ?? values.map(rangeOf);
    const drawn = fittedPlot(host, {
      ariaLabel: `Scatter plot of ${columns[1].name} by ${columns[0].name}`,
      height: Math.max(320, Math.min(560, 0.6 * host.clientWidth)),
      x: { type: 'linear', label: columns[0].name, domain: ranges[0], grid: true, tickSize: 0, tickSpacing: 110 },
      y: { type: 'linear', label: columns[1].name, domain: ranges[1], tickSpacing: 60 },
      marks: [Plot.frame({ strokeOpacity: 0.25 })],
    });
    frame.replaceChildren(drawn);
    scales = (['x', 'y'] as const).flatMap((name) => drawn.scale(name) ?? []);
    const isInView = (row: number): boolean =>
      ranges.every(([low, high], side) => values[side][row] >= low && values[side][row] <= high);
    const [x, y] = values.map((own, side) =>
      own.map((value, row) => (isInView(row) ? (scales[side].apply(value) as number) : NaN)),
    );
    positions = { x, y };
    axisChoosers.forEach(({ select }, side) => (select.value = String(shown[side])));
    reset.hidden = !zoomed;
    const missing = zoomed ? 0 : x.filter(Number.isNaN).length;
    note.textContent = [
      planes.find((plane) => plane.x === shown[0])?.note,
      missing > 0 &&
        `${formatValue(missing)} of ${formatValue(x.length)} cannot be drawn, having no finite value on these axes.`,
    ]
      .filter(Boolean)
      .join(' ');
    repaint();
  }

  function repaint(): void {
    const scene = { positions, groups, picked };
    paintPoints(canvas, scene);
    tags.replaceChildren(...(colouring.meaning === 'cluster' ? labelsOf(scene) : []));
  }

  function tipColumns(): Column[] {
    const visible = table.filter(({ hidden }) => !hidden);
    const onAxes = shown.map((column) => table[column]);
    return visible.filter((column, at) => at < MOST_TIP_LINES || onAxes.includes(column));
  }

  followPointer(stage, {
    rowAt(place) {
      const row = nearestRow(positions, picked ? [picked] : groups, place);
      return row === undefined ? undefined : { row, x: positions.x[row], y: positions.y[row], columns: tipColumns() };
    },
    zoom(from, to) {
      const rangeAlong = (side: keyof Place, { invert }: Plot.Scale): Range => {
        const ends = [from, to].map((place) => invert?.(place[side]) as number);
        return [Math.min(...ends), Math.max(...ends)];
      };
      zoomTo([rangeAlong('x', scales[0]), rangeAlong('y', scales[1])]);
    },
  });
  regroup();
  keepDrawn(host, redraw);
}

function rangeOf(values: Float64Array): Range {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const [low, high] = [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
  const margin = MARGIN * high - MARGIN * low || Math.abs(low) / 2 || 1;
  return [low - margin, high + margin];
}
