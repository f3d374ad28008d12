import type { AnyFactory } from '@kdd/parameters';
import { BUILD } from './build.js';
import { FarthestPoints } from './farthest-points.js';
import { FirstK } from './first-k.js';
import { GreedyKMeansPlusPlus } from './greedy-k-means-plus-plus.js';
import { KMeansPlusPlus } from './k-means-plus-plus.js';
import { LAB } from './lab.js';
import { Predefined } from './predefined.js';
import { RandomlyChosen } from './randomly-chosen.js';
import { ScalableKMeansPlusPlus } from './scalable-k-means-plus-plus.js';

export { defineInitialization, initializationKind } from './initialization.js';
export type { Initialization, InitializationSpec } from './initialization.js';
export type { InitialCentres, SeedingContext } from './seeding.js';
export {
  BUILD,
  FarthestPoints,
  FirstK,
  GreedyKMeansPlusPlus,
  KMeansPlusPlus,
  LAB,
  Predefined,
  RandomlyChosen,
  ScalableKMeansPlusPlus,
};

export const initializations: readonly AnyFactory[] = [
  KMeansPlusPlus,
  GreedyKMeansPlusPlus,
  ScalableKMeansPlusPlus,
  FarthestPoints,
  RandomlyChosen,
  FirstK,
  Predefined,
  BUILD,
  LAB,
];
