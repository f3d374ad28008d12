import { createRandom, type Random } from '@kdd/core';
import { randomMethods, type DrawingSpace, type RandomMethod } from './random-methods.js';

/** Checked centres, as plain data. */
export type Centres = { readonly ids: readonly number[] } | { readonly vectors: readonly Float64Array[] };

/** One start of an algorithm, in a form that reaches any thread: its centres, or the method that will choose them. */
export interface Start {
  readonly seed: number;
  readonly from: RandomMethod | Centres;
}

export const seedingRandom = (seed: number): Random => createRandom(seed, 'centres');

export async function centresOf({ seed, from }: Start, space: DrawingSpace): Promise<Centres> {
  return typeof from === 'string' ? randomMethods[from]({ ...space, random: seedingRandom(seed) }) : from;
}
