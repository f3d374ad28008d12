import type { AnyFactory } from '@kdd/parameters';
import { FirstK } from './first-k.js';
import { KMeansPlusPlus } from './k-means-plus-plus.js';
import { Predefined } from './predefined.js';
import { RandomlyChosen } from './randomly-chosen.js';

export { defineInitialization, initializationKind } from './initialization.js';
export type { Initialization, InitializationSpec } from './initialization.js';
export type { InitialCentres, SeedingContext } from './seeding.js';
export { FirstK, KMeansPlusPlus, Predefined, RandomlyChosen };

export const initializations: readonly AnyFactory[] = [KMeansPlusPlus, RandomlyChosen, FirstK, Predefined];
