import { sharedFloat64, splitIntoRanges, type RunContext } from '@kdd/core';
import type { Neighbourhoods } from '@kdd/database';
import { densityRatioJob, reachDensityJob, type NeighbourJob } from './density-jobs.js';

const NEIGHBOURS_A_RANGE = 40_000;

/** LOF's local reachability densities. */
export function reachDensities(neighbours: Neighbourhoods, context: RunContext): Promise<Float64Array> {
  return overNeighbours(
    'Estimating densities',
    reachDensityJob,
    { neighbours, values: neighbours.flat.kDistances },
    context,
  );
}

/** The mean density of each object's neighbours over its own; 1 where its own is infinite. */
export function densityRatios(
  neighbours: Neighbourhoods,
  densities: Float64Array,
  context: RunContext,
): Promise<Float64Array> {
  return overNeighbours('Comparing densities', densityRatioJob, { neighbours, values: densities }, context);
}

async function overNeighbours(
  phase: string,
  job: NeighbourJob,
  { neighbours, values }: { readonly neighbours: Neighbourhoods; readonly values: Float64Array },
  { parallel }: RunContext,
): Promise<Float64Array> {
  const results = sharedFloat64(values.length);
  const inputs = splitIntoRanges(values.length, Math.ceil(NEIGHBOURS_A_RANGE / neighbours.k));
  await parallel(phase, job, { shared: { lists: neighbours.flat, values, results }, inputs });
  return results;
}

/** For the `description` of a detector that compares densities. */
export const TIES_AND_DUPLICATES =
  'Objects tied with the k-th neighbour are neighbours too. An object with k or more duplicates is infinitely ' +
  'dense and scores 1, and any other that has it as a neighbour scores Infinity.';
