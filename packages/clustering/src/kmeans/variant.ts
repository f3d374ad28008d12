import type { Algorithm } from '@kdd/database';
import { distanceOption, SquaredEuclideanDistance, type Distance } from '@kdd/distance';
import {
  option,
  type AnyFactory,
  type Component,
  type Definition,
  type ComponentInfo,
  type Factory,
  type NoOptions,
  type Option,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import * as z from 'zod';
import type { Initialization } from '../initialization/initialization.js';
import { initializationOption, kOption, maxIterationsOption, restartsSchema } from '../k-means-options.js';
import { iterate, type CreateStep } from './driver.js';
import { defineMethod, type Attempt, type DistanceNeed, type MethodSpec } from './method.js';
import type { Fit } from './problem.js';
import type { KMeansResult } from './result.js';
import type { KMeansRun, KMeansStep, Run } from './run.js';
import { chooseCentres } from './seeding.js';

/** The options that every variant of k-means has. */
export type KMeansOptions = {
  readonly k: Option<z.ZodInt>;
  readonly initialization: Option<z.ZodType<Initialization, Initialization | undefined>>;
  readonly maxIterations: Option<z.ZodDefault<z.ZodInt>>;
  readonly restarts: Option<z.ZodOptional<z.ZodInt>>;
  readonly distance: Option<z.ZodType<Distance, Distance | undefined>>;
};

/** What `defineKMeans` takes. `options` are those beyond the driver's. */
export interface KMeansSpec<O extends Options> extends ComponentInfo<O> {
  /** Other distances are refused. */
  readonly needs?: DistanceNeed;
  /** Called once per run, when the first centres are in place. */
  step(run: KMeansRun, options: OptionValues<O>): KMeansStep | Promise<KMeansStep>;
}

export const kMeansOptions: KMeansOptions = {
  k: kOption(),
  initialization: initializationOption(),
  maxIterations: maxIterationsOption(),
  restarts: option(
    'kmeans.restarts',
    restartsSchema().optional(),
    'Number of random starts, of which the best is kept. By default 1, and up to 10 on small inputs.',
  ),
  distance: distanceOption({
    default: SquaredEuclideanDistance,
    help: 'Decides which centre is nearest to a row. It does not change how a centre is computed.',
  }),
};

export const varianceOption = (): Option<z.ZodDefault<z.ZodBoolean>> =>
  option('kmeans.varstat', z.boolean().default(false), "Accepted for ELKI's sake: the objective is always computed.");

/** A configured variant, as a nested method uses it. */
export interface Variant {
  readonly needs?: DistanceNeed;
  readonly createStep: CreateStep;
}

/** `undefined` for any other algorithm. */
export const variantOf = (algorithm: Component): Variant | undefined =>
  'createStep' in algorithm ? (algorithm as Component & Variant) : undefined;

/** Lets the nested methods take an algorithm as their inner step. As a method, a plugin's step is guarded like its others. */
export function asInnerStep<F extends { readonly definition: Definition }>(
  configured: (options: never) => Variant,
  factory: F,
): F {
  const create = (options: never): Component => {
    const algorithm = (factory as unknown as AnyFactory)(options);
    return Object.assign(algorithm, configured(algorithm.options as never));
  };
  return Object.assign(create, factory);
}

/** Runs a step from the attempt's start. */
export async function runStep(createStep: CreateStep, attempt: Attempt): Promise<Fit> {
  const { problem, context, initialization, resumed } = attempt;
  const start = resumed ?? (await chooseCentres(initialization, problem, context));
  return iterate(createStep, { problem, start, context });
}

interface VariantSpec<O extends Options> extends Omit<MethodSpec<O>, 'fit'>, Partial<Pick<MethodSpec<O>, 'fit'>> {
  step(run: Run, options: OptionValues<O>): KMeansStep | Promise<KMeansStep>;
}

/** As `defineKMeans`, but with all options stated, and with the whole of the run. */
export function defineVariant<O extends Options>(spec: VariantSpec<O>): Factory<O, Algorithm<KMeansResult>> {
  const configured = (options: OptionValues<O>): Variant => ({
    needs: spec.needs,
    createStep: (run) => spec.step(run, options),
  });
  const factory = defineMethod<O>({
    fit: (options, attempt) => runStep(configured(options).createStep, attempt),
    ...spec,
  });
  return asInnerStep(configured, factory);
}

/** Defines a variant of k-means by its assignment step. The driver supplies everything else. */
export function defineKMeans<O extends Options = NoOptions>(
  spec: KMeansSpec<O>,
): Factory<KMeansOptions & O, Algorithm<KMeansResult>> {
  const options = { ...kMeansOptions, ...spec.options } as KMeansOptions & O;
  return defineVariant({ ...(spec as KMeansSpec<KMeansOptions & O>), options });
}
