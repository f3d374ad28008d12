/** How a group of points is drawn. */
export interface Mark {
  /** The name of a colour in the style sheet, which has it for light and for dark. */
  readonly colour: string;
  /** A position in `SHAPES`. */
  readonly shape: number;
  /** Relative to an ordinary point. Larger marks are drawn on top. */
  readonly scale: number;
}

/** Paths of about equal weight around the origin: circle, triangle, square, diamond, cross, inverted triangle. */
export const SHAPES = [
  'M1 0A1 1 0 1 1-1 0A1 1 0 1 1 1 0',
  'M0-1.3L1.25.9H-1.25Z',
  'M-.9-.9H.9V.9H-.9Z',
  'M0-1.3L1.15 0L0 1.3L-1.15 0Z',
  'M-.4-1.2H.4V-.4H1.2V.4H.4V1.2H-.4V.4H-1.2V-.4H-.4Z',
  'M0 1.3L1.25-.9H-1.25Z',
];

export const SWATCH_BOX = '-1.4 -1.4 2.8 2.8';

const COLOURS = 7;

export const NEUTRAL_MARK: Mark = { colour: 'neutral', shape: 0, scale: 0.75 };

/** Later groups are too small for their neighbours to matter. */
const CAREFUL_TURNS = 20 * COLOURS;

/**
 * One mark per group. When the colours run out the shape changes, and the largest groups go first. Tiny points show no
 * shape, so a colour is used again as far as can be from where it is already.
 */
export function marksFor(sizes: readonly number[], apart: (a: number, b: number) => number = () => 0): Mark[] {
  const order = [...sizes.keys()];
  if (sizes.length > COLOURS) order.sort((a, b) => sizes[b] - sizes[a]);
  const marks = new Array<Mark>(sizes.length);
  const users = Array.from({ length: COLOURS }, (): number[] => []);
  order.forEach((group, turn) => {
    const least = Math.min(...users.map(({ length }) => length));
    const usedBy = (count: number): number[] => [...users.keys()].filter((colour) => users[colour].length === count);
    // A colour may run one shape ahead of the others, or the last group of a round would have no choice.
    const free = [...usedBy(least), ...(least + 1 < SHAPES.length ? usedBy(least + 1) : [])];
    const roomOf = (colour: number): number => Math.min(...users[colour].map((other) => apart(group, other)));
    const colour = turn < CAREFUL_TURNS ? free.reduce((a, b) => (roomOf(b) > roomOf(a) ? b : a)) : free[0];
    marks[group] = { colour: `c${colour}`, shape: users[colour].length % SHAPES.length, scale: 1 };
    users[colour].push(group);
  });
  return marks;
}
