import { clustering, NOISE, plural, splitIntoRanges, toDense, type ClusteringResult } from '@kdd/core';
import { anyVectors, Neighbours, type AlgorithmContext, type Searcher } from '@kdd/database';
import { distanceOption, type Distance } from '@kdd/distance';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { defineClustering } from '../define-clustering.js';
import { warnIfTrivial } from '../doubts.js';
import { Climber, MOST_STEPS, searchRadius, type Around, type Climbs, type Landscape } from './climber.js';
import { meanShiftJob } from './job.js';
import { densityKernelKind, EpanechnikovKernelDensityFunction } from './kernels.js';
import { Modes } from './modes.js';
import { nameOfShape } from './shapes.js';

/** A cluster of mean shift. */
export interface ModeModel {
  /** The mode that its rows climb to. */
  readonly mean: readonly number[];
}

/** Objects of one range share the modes that they find, so its length must not depend on the threads. */
const RANGE_LENGTH = 128;
const SAMPLES = 32;
/** A scan costs as much as the steps that it serves if a neighbourhood holds about this share of the objects. */
const WIDE_SHARE = 1 / 16;

/** Clusters objects by the mode of the density that they climb to. */
export const NaiveMeanShiftClustering = defineClustering({
  name: 'clustering.NaiveMeanShiftClustering',
  aliases: ['meanshift', 'mean-shift'],
  summary: 'Moves each object uphill in density, and clusters those that reach the same mode.',
  description:
    'A step goes to the mean of the objects within the bandwidth, weighted by the kernel itself and not by its ' +
    'derivative. A climb ends at a step below 1e-10 bandwidths, within 0.001 bandwidths of a known mode, or after ' +
    `${MOST_STEPS} steps. Objects with no other within the bandwidth are noise.`,
  reference: 'Cheng: Mean shift, mode seeking, and clustering. IEEE TPAMI 17(8), 1995',
  cost: 'Time n × steps × objects within the bandwidth, so up to n² per step. Memory n·d: sparse data is made dense.',
  input: anyVectors,
  options: {
    bandwidth: option(
      'meanshift.kernel-bandwidth',
      z.number().positive(),
      'The radius of the kernel, in the units of the distance.',
      {
        aliases: ['meanshift.bandwidth'],
      },
    ),
    kernel: componentOption('meanshift.kernel', {
      kind: densityKernelKind,
      default: EpanechnikovKernelDensityFunction,
      help: 'How the objects within the bandwidth are weighted.',
    }),
    distance: distanceOption(),
  },
  async run({ bandwidth, kernel, distance }, context): Promise<ClusteringResult<ModeModel>> {
    const { relation, forEach, warn } = context;
    const data = { ...toDense(relation.data), featureNames: undefined };
    const landscape = { data, distance, bandwidth, shape: kernel.density };
    const searcher = await relation.range(distance).open(searchRadius(landscape), { sorted: false });
    const climbs = await climbEverywhere(landscape, searcher, context);

    const modes = new Modes(distance, bandwidth);
    const around = aroundBy(searcher);
    const clusterOf = new Int32Array(relation.size);
    await forEach('Merging modes', climbs.length, (range) => {
      const numbers = climbs[range].modes.map(
        (mode) =>
          modes.find(mode.position, [mode.nearest]) ??
          modes.find(mode.position, around(mode.position)) ??
          modes.add(mode),
      );
      clusterOf.set(
        climbs[range].modeOf.map((mode) => (mode === NOISE ? NOISE : numbers[mode])),
        range * RANGE_LENGTH,
      );
    });

    const result = clustering(
      relation,
      clusterOf,
      modes.list.map(({ position }) => ({ mean: [...position] })),
    );
    const moving = modes.list.filter(({ converged }) => !converged).length;
    if (moving > 0) {
      warn(
        `Mean shift stopped ${plural(moving, 'mode')} still moving after ${MOST_STEPS} steps, which may have split a cluster. Try another -meanshift.kernel-bandwidth.`,
      );
    }
    warnIfTrivial(result, context, {
      method: 'Mean shift',
      loosen: 'a larger -meanshift.kernel-bandwidth',
      split: 'A smaller -meanshift.kernel-bandwidth',
    });
    const iterations = modes.list.reduce((most, { steps }) => Math.max(most, steps), 0);
    return { ...result, iterations, stopReason: moving > 0 ? 'iteration-limit' : 'converged' };
  },
});

/** Scans on all threads where an index would save little, and else asks the database. Both give the same bits. */
async function climbEverywhere(
  landscape: Landscape & { readonly distance: Distance },
  searcher: Searcher,
  context: AlgorithmContext,
): Promise<Climbs[]> {
  const phase = 'Climbing to the modes';
  const { size } = landscape.data;
  const inputs = splitIntoRanges(size, RANGE_LENGTH);
  const shape = nameOfShape(landscape.shape);
  const distance = landscape.distance.portable;
  if (shape && !('bind' in distance) && (await shareInRange(searcher, context)) * (context.threads - 1) >= WIDE_SHARE) {
    return context.parallel(phase, meanShiftJob, { shared: { ...landscape, distance, shape }, inputs });
  }
  const climber = new Climber(landscape, aroundBy(searcher), context);
  const climbs: Climbs[] = [];
  for (const range of inputs) {
    climbs.push(await climber.climbAll(range));
    await context.progress(phase, range.end, size);
  }
  return climbs;
}

async function shareInRange(searcher: Searcher, { relation: { size }, forEach }: AlgorithmContext): Promise<number> {
  const samples = Math.min(size, SAMPLES);
  let found = 0;
  await forEach(
    'Sampling neighbourhoods',
    samples,
    (i) => (found += searcher.byId(Math.floor((i * size) / samples)).length),
  );
  return found / (samples * size);
}

function aroundBy(searcher: Searcher): Around {
  const neighbours = new Neighbours();
  return (position) => searcher.byObject(position, neighbours).ids.sort();
}
