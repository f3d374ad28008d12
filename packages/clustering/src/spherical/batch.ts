import { inputError, listSome, placeOfRow, plural, vectorAt, type VectorColumn } from '@kdd/core';
import type { AlgorithmContext, Relation } from '@kdd/database';
import { requireDistinctRows } from '../distinct-rows.js';
import type { Initialization } from '../initialization/initialization.js';
import { planStarts } from '../initialization/plan-starts.js';
import type { Start } from '../initialization/start.js';
import { prepareInput, type Input } from './input.js';
import { seedingSpaceOf, type Fit, type Problem } from './problem.js';
import type { Naming } from './result.js';
import type { Fitter } from './search.js';
import { centroidsToResume, clustersBefore } from './stream.js';

export interface BatchSettings {
  readonly k: number;
  readonly initialization: Initialization;
  /** 0 for no limit. */
  readonly maxIterations: number;
  readonly threshold: number;
  readonly normalize: boolean;
  readonly startRows: boolean;
}

/** A data set, or one batch of a stream, ready to be clustered. */
export interface Batch extends Naming {
  readonly input: Input;
  readonly problem: Problem;
  /** The starts for this batch's problem, or for one like it. */
  startsFor(problem: Problem, restarts: number): Promise<Start[]>;
  /** Clusters the batch: from the batch before if there is one, else from its own starts. */
  fit(search: Fitter, run: { readonly s: number; readonly restarts: number }): Promise<Fit>;
}

/** The steps that spherical and ellipsoidal k-means share. */
export async function openBatch(settings: BatchSettings, context: AlgorithmContext<VectorColumn>): Promise<Batch> {
  const { k, initialization, threshold, normalize } = settings;
  const { relation, random, checkpoint } = context;
  const { featureNames } = relation;
  const earlier = clustersBefore(context.previous, k);
  const given = settings.startRows && !earlier ? startRowsOf(relation, k) : undefined;
  const input = await prepareInput(relation, { normalize, skip: given?.length }, context);
  if (!earlier) {
    const notes = [
      ...(given ? ['The start rows are not data.'] : []),
      ...(normalize && input.vectors.size >= k ? ['Rows that are multiples of each other count as one.'] : []),
    ];
    requireDistinctRows(input.vectors, input, { k, unit: 'distinct non-empty row', note: notes.join(' ') });
  }
  const maxIterations = settings.maxIterations || Infinity;
  const problem: Problem = { rows: input.vectors, lengths: input.lengths, k, maxIterations, threshold };

  const startsFor: Batch['startsFor'] = async (target, restarts) =>
    given
      ? [{ seed: random('starts').nextSeed(), from: { vectors: given } }]
      : planStarts(initialization, { restarts, space: seedingSpaceOf(target, checkpoint), random });

  const run: Batch['fit'] = async (search, { s, restarts }) => {
    if (!earlier) return search.fit(problem, { starts: await startsFor(problem, restarts), s });
    const { centroids, renewed } = centroidsToResume(earlier, problem, featureNames);
    if (renewed.length > 0) {
      context.warn(`No feature of ${nameClusters(renewed)} occurs in this batch, so new topics took over there.`);
    }
    return search.resume(problem, { centroids, s });
  };

  return {
    input,
    problem,
    featureNames,
    earlier,
    startsFor,
    async fit(search, how) {
      const fit = await run(search, how);
      const filled = new Set(fit.clusterOf);
      const empty = [...fit.ellipsoids.keys()].filter((cluster) => !filled.has(cluster));
      if (empty.length > 0) {
        const remedy = earlier ? 'for later batches' : 'in the result; another start or a smaller k may avoid this';
        context.warn(`No row is in ${nameClusters(empty)}. An empty cluster keeps its last centroid ${remedy}.`);
      }
      return fit;
    },
  };
}

function startRowsOf(relation: Relation<VectorColumn>, k: number): Float64Array[] {
  const { source, size } = relation;
  if (size <= k) {
    throw inputError(`The first ${plural(k, 'row')} should be the start, but there are only ${size}, so no data.`, {
      place: { file: source.name },
      remedy: 'Put the k start rows above the data, or use a random start.',
    });
  }
  return Array.from({ length: k }, (_, id) => {
    const vector = Float64Array.from(vectorAt(relation.data, id).toArray());
    if (vector.every(Number.isFinite) && vector.some((value) => value !== 0)) return vector;
    throw inputError(`Start row ${id + 1} has no direction: it is all zeros, or a value is missing or infinite.`, {
      place: placeOfRow(source, relation.rows[id]),
      remedy: 'Give it finite values, not all of them 0.',
    });
  });
}

function nameClusters(clusters: readonly number[]): string {
  return `${clusters.length === 1 ? 'cluster' : 'clusters'} ${listSome(clusters.map(String))}`;
}
