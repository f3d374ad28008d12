// Worker threads load this file, so nothing that it imports may import zod.

/** A kernel's density at `u` bandwidths from its centre, for a `u` of 0 or more. */
export type KernelShape = (u: number) => number;

const cube = (x: number): number => x * x * x;

export const SHAPES = {
  biweight: (u) => (u < 1 ? (15 / 16) * (1 - u * u) * (1 - u * u) : 0),
  cosine: (u) => (u < 1 ? (Math.PI / 4) * Math.cos((Math.PI / 2) * u) : 0),
  epanechnikov: (u) => (u < 1 ? (3 / 4) * (1 - u * u) : 0),
  gaussian: (u) => Math.exp((-u * u) / 2) / Math.sqrt(2 * Math.PI),
  triangular: (u) => (u < 1 ? 1 - u : 0),
  tricube: (u) => (u < 1 ? (70 / 81) * cube(1 - cube(u)) : 0),
  triweight: (u) => (u < 1 ? (35 / 32) * cube(1 - u * u) : 0),
  uniform: (u) => (u <= 1 ? 1 / 2 : 0),
} satisfies Record<string, KernelShape>;

export type ShapeName = keyof typeof SHAPES;

/** A built-in shape's name, by which it reaches other threads. */
export const nameOfShape = (shape: KernelShape): ShapeName | undefined =>
  (Object.keys(SHAPES) as ShapeName[]).find((name) => SHAPES[name] === shape);
