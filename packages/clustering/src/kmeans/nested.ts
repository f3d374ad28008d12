import { selectObjects, sum } from '@kdd/core';
import { algorithmKind, type Algorithm } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { componentOption, type Option } from '@kdd/parameters';
import type * as z from 'zod';
import type { CreateStep } from './driver.js';
import { fastestStep } from './k-means.js';
import { unmetNeed, type Attempt } from './method.js';
import type { Fit } from './problem.js';
import { variantOf } from './variant.js';

export const innerOption = (flag: string): Option<z.ZodType<Algorithm | undefined, Algorithm | undefined>> =>
  componentOption(flag, {
    kind: algorithmKind,
    optional: true,
    preset: { k: 2 },
    aliases: ['kmeans.algorithm'],
    help: 'The variant of k-means whose assignment step is used; by default the fastest exact one.',
  });

export function faultOfInner({ variant, distance }: { variant?: Algorithm; distance?: Distance }): string | undefined {
  if (!variant) return undefined;
  const { name } = variant.definition;
  const inner = variantOf(variant);
  if (!inner)
    return `${name} cannot be the inner step. Choose a variant of k-means that is not nested itself, such as lloyd or hamerly.`;
  const fault = unmetNeed(inner.needs, distance);
  return fault && `${name} cannot be the inner step, as ${fault}`;
}

export const innerStep = (variant?: Algorithm): CreateStep =>
  (variant && variantOf(variant)?.createStep) ?? fastestStep;

/** The attempt to cut some of the rows in two. */
export function halving({ problem, context, initialization }: Attempt, ids: readonly number[]): Attempt {
  const rows = ids.length === problem.rows.size ? problem.rows : selectObjects(problem.rows, ids);
  return { problem: { ...problem, rows, k: 2 }, context, initialization };
}

/** The same attempt with other random streams. */
export function relabelled(attempt: Attempt, ...labels: readonly number[]): Attempt {
  const { context } = attempt;
  return { ...attempt, context: { ...context, random: (...more) => context.random(...labels, ...more) } };
}

/** The best of several tries that put rows on both sides, if any does. */
export async function bestCut(tries: number, cut: (trial: number) => Promise<Fit>): Promise<Fit | undefined> {
  let best: Fit | undefined;
  for (let trial = 0; trial < tries; trial++) {
    const fit = await cut(trial);
    const isCut = fit.clusterOf.includes(0) && fit.clusterOf.includes(1);
    if (isCut && (!best || sum(fit.squaredErrors) < sum(best.squaredErrors))) best = fit;
  }
  return best;
}
