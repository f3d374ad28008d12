import { NEUTRAL_MARK, SHAPES, type Mark } from '../marks.js';
import type { CategoryColumn } from '../model.js';
import { element, moveTo, paint, type Place } from './dom.js';

/** The rows of one category. */
export interface Group {
  /** A position in the column's categories, or −1 for the rows that have none. */
  readonly category: number;
  readonly label: string;
  readonly mark: Mark;
  readonly rows: readonly number[];
}

/** Where each row is, in pixels. NaN for one that is out of view. */
export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

const REACH = 24;
const MOST_LABELS = 20;
/** A picked group of fewer rows is drawn larger, or it would be lost among the rest. */
const FEW_ROWS = 2000;
const LABEL_ROOM = { x: 14, perCharacter: 7, y: 20 };
/** Where in its cluster a label may go, best first. */
const LABEL_QUANTILES = [
  [0.5, 0.5],
  [0.75, 0.25],
  [0.25, 0.75],
];
/** Below this radius a shape cannot be seen, and a square is far quicker to draw. */
const SMALLEST_SHAPE = 1.6;

/** The groups that have rows, in the order of their categories. */
export function groupsOf({ categories, values, meaning }: CategoryColumn): Group[] {
  const rows = [...categories, undefined].map((): number[] => []);
  values.forEach((category, row) => rows[category ?? categories.length].push(row));
  const unknown = { label: meaning === 'class' ? 'unknown' : 'left out', mark: { ...NEUTRAL_MARK, shape: 4 } };
  return [
    ...categories.map((category, at) => ({ ...category, category: at, rows: rows[at] })),
    { ...unknown, category: -1, rows: rows[categories.length] },
  ].filter((group) => group.rows.length > 0);
}

export const largestGroups = (groups: readonly Group[], count: number): Group[] =>
  groups.toSorted((a, b) => b.rows.length - a.rows.length).slice(0, count);

interface Scene {
  readonly positions: Positions;
  readonly groups: readonly Group[];
  /** The others fade. */
  readonly picked?: Group;
}

export function paintPoints(canvas: HTMLCanvasElement, { positions: { x, y }, groups, picked }: Scene): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const density = Math.max(2, devicePixelRatio);
  [canvas.width, canvas.height] = [width * density, height * density];
  const context = canvas.getContext('2d');
  if (!context) return;
  const style = getComputedStyle(canvas);
  const inView = x.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0);
  const usual = Math.max(0.6, Math.min(4.2, 0.18 * Math.sqrt((width * height) / Math.max(1, inView))));
  const shapes = SHAPES.map((shape) => new Path2D(shape));

  const layerOf = (group: Group): number => (group === picked ? Infinity : group.mark.scale);
  for (const group of groups.toSorted((a, b) => layerOf(a) - layerOf(b) || b.rows.length - a.rows.length)) {
    const faded = picked !== undefined && group !== picked;
    const radius = Math.max(usual * group.mark.scale, group === picked && group.rows.length < FEW_ROWS ? 2.5 : 0);
    context.fillStyle = style.getPropertyValue(`--${faded ? NEUTRAL_MARK.colour : group.mark.colour}`);
    context.globalAlpha = faded ? 0.25 : 0.82;
    context.setTransform(density, 0, 0, density, 0, 0);
    for (const row of group.rows) {
      if (Number.isNaN(x[row])) continue;
      if (radius < SMALLEST_SHAPE) context.fillRect(x[row] - radius, y[row] - radius, 2 * radius, 2 * radius);
      else {
        context.setTransform(radius * density, 0, 0, radius * density, x[row] * density, y[row] * density);
        context.fill(shapes[group.mark.shape]);
      }
    }
  }
}

/** Labels tell clusters apart where colour cannot. Each goes by a row of its own, where there is room. */
export function labelsOf({ positions, groups, picked }: Scene): HTMLElement[] {
  const { x, y } = positions;
  const taken: Place[] = [];
  const width = LABEL_ROOM.x + LABEL_ROOM.perCharacter * String(groups.length).length;
  const isFree = (at: Place): boolean =>
    taken.every((other) => Math.abs(other.x - at.x) >= width || Math.abs(other.y - at.y) >= LABEL_ROOM.y);
  const clusters = (picked ? [picked] : groups).filter(({ mark }) => mark.colour !== NEUTRAL_MARK.colour);
  return largestGroups(clusters, MOST_LABELS).flatMap(({ label, rows, mark }) => {
    const seen = rows.filter((row) => !Number.isNaN(x[row]));
    const [xs, ys] = [x, y].map((values) => new Float64Array(seen.map((row) => values[row])).sort());
    const at = LABEL_QUANTILES.map(([across, down]) => ({
      x: xs[Math.floor(across * xs.length)],
      y: ys[Math.floor(down * ys.length)],
    }))
      .flatMap((place) => nearestRow(positions, [{ rows: seen }], place, Infinity) ?? [])
      .map((row) => ({ x: x[row], y: y[row] }))
      .find(isFree);
    if (!at) return [];
    taken.push(at);
    const tag = element('span', { className: 'tag' }, label);
    moveTo(tag, at);
    tag.style.borderColor = paint(mark.colour);
    return [tag];
  });
}

/** The row nearest to a place, if any is within reach. */
export function nearestRow(
  { x, y }: Positions,
  groups: readonly Pick<Group, 'rows'>[],
  at: Place,
  reach: number = REACH,
): number | undefined {
  let nearest: number | undefined;
  let least = reach ** 2;
  for (const { rows } of groups) {
    for (const row of rows) {
      const squared = (x[row] - at.x) ** 2 + (y[row] - at.y) ** 2;
      if (squared < least) [nearest, least] = [row, squared];
    }
  }
  return nearest;
}
