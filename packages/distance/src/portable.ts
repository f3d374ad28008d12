import type { DistanceFunction } from './distance-function.js';
import { arcCosine, cosine, pearson } from './formulas/angular.js';
import { latLng } from './formulas/geo.js';
import { minkowski, squaredEuclidean, weightedEuclidean } from './formulas/minkowski.js';
import { brayCurtis, canberra } from './formulas/relative.js';
import { dynamicTimeWarping, levenshtein } from './formulas/sequences.js';
import { hamming, jaccard } from './formulas/sets.js';

// Worker threads load this file, so nothing that it imports may import zod.

const FORMULAS = {
  arcCosine,
  brayCurtis,
  canberra,
  cosine,
  dynamicTimeWarping,
  hamming,
  jaccard,
  latLng,
  levenshtein,
  minkowski,
  pearson,
  squaredEuclidean,
  weightedEuclidean,
};

type Formulas = typeof FORMULAS;

/** A built-in distance as plain data. */
export interface DistanceRecipe {
  readonly formula: string;
  readonly parameters: readonly unknown[];
}

/** A distance for a job's shared data. A plugin's holds functions, which keep that job on the calling thread. */
export type PortableDistance = DistanceRecipe | DistanceFunction;

export function recipe<Name extends keyof Formulas>(
  formula: Name,
  ...parameters: Parameters<Formulas[Name]>
): DistanceRecipe {
  return { formula, parameters };
}

/** Rebuilds a distance from its `portable`, on any thread. */
export function restoreDistance(portable: PortableDistance): DistanceFunction {
  if ('bind' in portable) return portable;
  const create = FORMULAS[portable.formula as keyof Formulas] as (...parameters: unknown[]) => DistanceFunction;
  return create(...portable.parameters);
}
