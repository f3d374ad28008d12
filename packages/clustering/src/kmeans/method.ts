import {
  KddError,
  listSome,
  plural,
  seededRandomSource,
  shortlist,
  sum,
  type RunContext,
  type VectorColumn,
} from '@kdd/core';
import { anyVectors, defineAlgorithm, type Algorithm, type AlgorithmContext } from '@kdd/database';
import { isEuclidean, type Distance } from '@kdd/distance';
import type { ComponentInfo, Factory, Options, OptionValues } from '@kdd/parameters';
import { requireDistinctRows } from '../distinct-rows.js';
import type { Initialization } from '../initialization/initialization.js';
import { iterate } from './driver.js';
import { isAngular, openInput } from './input.js';
import { requireRoom, type Fit, type Problem } from './problem.js';
import { kMeansResult, resumptionOf, type KMeansResult, type Resumption } from './result.js';
import { labellingStep } from './steps/lloyd.js';

/** The options that the driver reads. A method need not offer all of them. */
interface Settings {
  readonly k: number;
  /** For a method that finds the number of clusters, with `k` as the most. */
  readonly minK?: number;
  readonly initialization: Initialization;
  readonly restarts?: number;
  readonly maxIterations?: number;
  readonly distance?: Distance;
}

/** One of the restarts. Its context has random streams of its own. In a stream it has centres to go on from. */
export interface Attempt extends Partial<Resumption> {
  readonly problem: Problem;
  readonly context: RunContext;
  readonly initialization: Initialization;
}

/** What a variant assumes of the distance: the triangle inequality, or that it is Euclidean, either perhaps squared; or that it goes by the angle. */
export type DistanceNeed = 'metric' | 'euclidean' | 'angular';

export interface MethodSpec<O extends Options> extends ComponentInfo<O> {
  readonly needs?: DistanceNeed;
  fit(options: OptionValues<O>, attempt: Attempt): Promise<Fit>;
  /** Which restart is kept: the highest. By default, that with the least squared error. */
  score?(fit: Fit): number;
  /** Labels rows by the resumed model, if that is not a matter of the nearest centre. */
  label?(attempt: Attempt): Promise<Fit>;
}

/** Defines an algorithm with all that surrounds a fit: checks, restarts, streams, the result and prediction. */
export function defineMethod<O extends Options>(spec: MethodSpec<O>): Factory<O, Algorithm<KMeansResult>> {
  const settingsOf = (options: OptionValues<O>): Settings => options as unknown as Settings;
  return defineAlgorithm({
    ...spec,
    input: anyVectors,
    check: (options) => unmetNeed(spec.needs, settingsOf(options).distance) ?? spec.check?.(options),
    run: (options, context) =>
      cluster(settingsOf(options), { fit: (attempt) => spec.fit(options, attempt), score: spec.score }, context),
    predict: (options, context) => predict(settingsOf(options), spec.label, context),
  });
}

export function unmetNeed(need: DistanceNeed | undefined, distance: Distance | undefined): string | undefined {
  if (!need || !distance) return undefined;
  if (need === 'angular') return isAngular(distance) ? undefined : 'it compares directions. Add -distance cosine.';
  if (isEuclidean(distance) || (need === 'metric' && distance.isMetric)) return undefined;
  const { name } = distance.definition;
  const fault =
    need === 'metric'
      ? `it needs the triangle inequality, which ${name} does not obey`
      : `it works with the Euclidean distance only, not with ${name}`;
  return `${fault}. Choose another distance, or -algorithm kmeans, which takes any.`;
}

interface Search extends Pick<MethodSpec<Options>, 'score'> {
  readonly fit: (attempt: Attempt) => Promise<Fit>;
}

/** The sums take two numbers per feature and cluster, and the result and each thread one more. */
const CENTRE_COPIES = 4;

async function cluster(
  { k, minK, initialization, restarts: chosenRestarts, maxIterations, distance }: Settings,
  { fit: fitOnce, score = (fit) => -sum(fit.squaredErrors) }: Search,
  context: AlgorithmContext<VectorColumn>,
): Promise<KMeansResult> {
  const { relation, previous } = context;
  requireRoom('The centres', [CENTRE_COPIES * k, relation.dimensions], 'Use a smaller k, or fewer features.');
  const features = relation.featureNames;
  const input = await openInput(distance, context);
  const resumption = previous && resumptionOf(previous, features);
  const resumed = resumption?.resumed;
  if (!resumed) requireDistinctRows(input.vectors, input, { k: minK ?? k, flag: minK ? 'k_min' : 'k' });
  else if (resumed.length > k || (resumed.length < k && !minK)) {
    const problem = `k is ${k}, but the result to go on from has ${plural(resumed.length, 'centre')}.`;
    throw new KddError('KDD_PARAMETER', problem, { remedy: 'Use the k and the algorithm that made it.' });
  }

  const problem = { rows: input.vectors, k, distance: input.distance, maxIterations: maxIterations || Infinity };
  const restarts = chosenRestarts ?? defaultRestarts(problem);
  const random = initialization.seed === undefined ? context.random : seededRandomSource(initialization.seed);
  const attempt = (restart: number): Promise<Fit> => {
    const own: RunContext = { ...context, random: (...labels) => random(restart, ...labels) };
    return fitOnce({ problem, context: own, initialization, ...resumption });
  };
  const all = Array.from({ length: resumed || initialization.deterministic ? 1 : restarts }, (_, restart) => restart);
  const [first, ...rest] = await shortlist(all, { keep: 1, score: async (at) => score(await attempt(at)) }, context);
  let best = await attempt(first);
  for (const restart of rest) {
    await context.progress('Restarts', restart, restarts);
    const fit = await attempt(restart);
    if (score(fit) > score(best)) best = fit;
  }

  const result = kMeansResult(input, best, features);
  if (best.variant) context.note(`k-means ran as ${best.variant}, the fastest exact variant for data of this shape.`);
  const empty = result.clusters.flatMap(({ size }, index) => (size === 0 ? [String(index)] : []));
  if (empty.length > 0) {
    const remedy = resumed ? 'for later batches' : 'in the result; another start or a smaller k may avoid this';
    const clusters = `${empty.length === 1 ? 'cluster' : 'clusters'} ${listSome(empty)}`;
    context.warn(`No row is in ${clusters}. An empty cluster keeps its last centre ${remedy}.`);
  }
  return result;
}

/** One start often ends in a poor optimum, and on a small input ten take only milliseconds. */
function defaultRestarts({ rows, k }: Problem): number {
  return Math.max(1, Math.min(10, Math.floor(5e5 / (k * (rows.values.length + rows.dimensions)))));
}

async function predict(
  { distance, initialization }: Settings,
  label: MethodSpec<Options>['label'],
  context: AlgorithmContext<VectorColumn> & { readonly fit: KMeansResult },
): Promise<KMeansResult> {
  const { iterations, stopReason, variant, noiseBeyond } = context.fit;
  const features = context.relation.featureNames;
  const resumption = resumptionOf(context.fit, features);
  const start = resumption.resumed;
  const input = await openInput(distance, context);
  const problem = { rows: input.vectors, k: start.length, distance: input.distance, maxIterations: 1 };
  const labelled = await (label?.({ problem, context, initialization, ...resumption }) ??
    iterate((run) => labellingStep(run, noiseBeyond), { problem, start, context }));
  return kMeansResult(input, { ...labelled, iterations, stopReason, variant, noiseBeyond }, features);
}
