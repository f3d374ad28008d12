import { KddError } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import type { Outcome } from '../pipeline.js';
import { createModel, requirePredictor, type Model } from './model.js';

/** Refuses a task that could not save its model, before it does any work. */
export function requireOneModel(algorithms: readonly Algorithm[]): void {
  algorithms.forEach(requirePredictor);
  if (algorithms.length === 1 || algorithms.every(({ swept }) => swept)) return;
  throw new KddError('KDD_PARAMETER', 'A model file holds one model.', {
    remedy: 'Run one algorithm, or one sweep, with -model.out.',
  });
}

/** The model of an algorithm's last result; without a position, that of a sweep's best or else the first. */
export function modelOf({ batches, training }: Outcome, algorithms: readonly Algorithm[], position?: number): Model {
  const { results, featureNames: features } = batches[batches.length - 1];
  const at =
    position ??
    Math.max(
      0,
      results.findIndex(({ bestBy }) => bestBy),
    );
  if (!training || !(at in algorithms))
    throw new KddError('KDD_PARAMETER', `The task has no algorithm at position ${at}.`);
  return createModel({ algorithm: algorithms[at], result: results[at], features }, training);
}
