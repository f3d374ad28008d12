import { NEUTRAL_MARK, SHAPES, type Mark } from '../marks.js';
import type { CategoryColumn } from '../model.js';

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
const MOST_LABELS = 24;
const LABEL_ROOM = { x: 26, y: 18 };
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
  /** Whether to write each group's label on it, which tells groups apart where colour cannot. */
  readonly labelled: boolean;
}

export function paintPoints(canvas: HTMLCanvasElement, { positions, groups, picked, labelled }: Scene): void {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const density = Math.max(2, devicePixelRatio);
  [canvas.width, canvas.height] = [width * density, height * density];
  const context = canvas.getContext('2d');
  if (!context) return;
  const style = getComputedStyle(canvas);
  const colours = new Map<string, string>();
  const colourOf = (name: string): string =>
    colours.get(name) ?? colours.set(name, style.getPropertyValue(`--${name}`)).get(name) ?? '';
  const { x, y } = positions;
  const inView = x.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0);
  const usual = Math.max(0.7, Math.min(4.2, 0.16 * Math.sqrt((width * height) / Math.max(1, inView))));
  const shapes = SHAPES.map((shape) => new Path2D(shape));

  const layerOf = (group: Group): number => (group === picked ? Infinity : group.mark.scale);
  for (const group of groups.toSorted((a, b) => layerOf(a) - layerOf(b) || b.rows.length - a.rows.length)) {
    const faded = picked !== undefined && group !== picked;
    const radius = Math.max(usual * group.mark.scale, group === picked && group.rows.length < 2000 ? 2.5 : 0);
    context.fillStyle = colourOf(faded ? 'neutral' : group.mark.colour);
    context.globalAlpha = faded ? 0.2 : 0.82;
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
  if (!labelled) return;

  context.setTransform(density, 0, 0, density, 0, 0);
  Object.assign(context, {
    globalAlpha: 1,
    font: `700 13px ${style.fontFamily}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  Object.assign(context, {
    fillStyle: colourOf('ink'),
    strokeStyle: colourOf('page'),
    lineWidth: 4,
    lineJoin: 'round',
  });
  for (const { label, at } of placeLabels(picked ? [picked] : groups, positions)) {
    context.strokeText(label, at.x, at.y);
    context.fillText(label, at.x, at.y);
  }
}

/** Each label goes to its group's median, unless a larger group's label is there. */
function placeLabels(groups: readonly Group[], { x, y }: Positions): { label: string; at: { x: number; y: number } }[] {
  const placed: ReturnType<typeof placeLabels> = [];
  const clusters = groups.filter(({ mark }) => mark.colour !== NEUTRAL_MARK.colour);
  for (const { label, rows } of largestGroups(clusters, MOST_LABELS)) {
    const seen = rows.filter((row) => !Number.isNaN(x[row]));
    const median = (values: Float64Array): number =>
      Float64Array.from(seen, (row) => values[row]).sort()[seen.length >> 1];
    const at = { x: median(x), y: median(y) };
    const isTaken = placed.some(
      (other) => Math.abs(other.at.x - at.x) < LABEL_ROOM.x && Math.abs(other.at.y - at.y) < LABEL_ROOM.y,
    );
    if (seen.length > 0 && !isTaken) placed.push({ label, at });
  }
  return placed;
}

/** The row nearest to a place, if any is within reach. */
export function nearestRow(
  { x, y }: Positions,
  groups: readonly Group[],
  at: { x: number; y: number },
): number | undefined {
  let nearest: number | undefined;
  let least = REACH ** 2;
  for (const { rows } of groups) {
    for (const row of rows) {
      const squared = (x[row] - at.x) ** 2 + (y[row] - at.y) ** 2;
      if (squared < least) [nearest, least] = [row, squared];
    }
  }
  return nearest;
}
