import { inputError, plural, sharedArray, type OutlierResult } from '@kdd/core';
import { anyVectors, defineAlgorithm, type Neighbourhoods } from '@kdd/database';
import { EuclideanDistance } from '@kdd/distance';
import { LIMITS, requireAffordable, stepsPerDistance } from '../shared/limits.js';
import { kOption } from '../shared/neighbour-options.js';
import { mapObjects } from '../shared/object-job.js';
import { nearAnglesJob } from './angle-jobs.js';
import { ABOD_PAPER, angleScores, isLinear, kernelOption, spaceOf } from './kernel-option.js';

/** Two neighbours make one angle, and nothing varies. */
const FEWEST_NEIGHBOURS = 3;

/** Angle-based outlier detection over each object's nearest neighbours. Low scores are outlying. */
export const FastABOD = defineAlgorithm({
  name: 'outlier.anglebased.FastABOD',
  aliases: ['outlier.FastABOD'],
  summary: 'Scores each object by how much the angles to pairs of its k nearest neighbours vary. Low is outlying.',
  description:
    'As in ELKI, the default kernel is (x·y)², not the plain dot product. The neighbours are the k nearest in the ' +
    "kernel's space, an object's own duplicates excepted; the earlier row wins a tie.",
  reference: ABOD_PAPER,
  cost: `Time n·k²/2 distances, after n² to find the neighbours; with LinearKernel an index finds them. Memory n·k. ${LIMITS}`,
  input: anyVectors,
  options: { k: kOption('fastabod.k', FEWEST_NEIGHBOURS), kernel: kernelOption },
  neighbours: ({ k, kernel }) => (isLinear(kernel) ? [{ k, distance: EuclideanDistance() }] : []),
  async run({ k, kernel }, context): Promise<OutlierResult> {
    const { relation } = context;
    const { size } = relation;
    if (k >= size) {
      throw inputError(`Finding ${k} neighbours of each takes ${plural(k + 1, 'object')}, but there are ${size}.`, {
        place: { file: relation.source.name },
        remedy: size > FEWEST_NEIGHBOURS ? `Choose a k of at most ${size - 1}.` : 'Give it more data.',
      });
    }
    const requireAffordableWith = (scans: number, remedy: string): void => {
      const steps = size * (scans + (k * k) / 2) * stepsPerDistance(relation.data);
      requireAffordable('FastABOD', relation, { steps, remedy });
    };
    requireAffordableWith(0, 'Choose a smaller k, or use -algorithm LOF.');

    const known = isLinear(kernel) ? await relation.knn(EuclideanDistance()).all(k) : undefined;
    if (known) requireAffordableWith(countWithDuplicates(known, size), 'Remove duplicate rows with -dbc.filter dedup.');
    else requireAffordableWith(size, 'Use -abod.kernelfunction LinearKernel, with which an index can help.');
    const coincident = sharedArray<Uint8Array>(Uint8Array, size);
    const work = { ...(await spaceOf(kernel, context)), k, known: known?.flat, coincident };
    const factors = await mapObjects(context, 'Measuring angles', nearAnglesJob, work);

    return angleScores({ kernel, factors, coincident }, context);
  },
});

function countWithDuplicates({ k, flat }: Neighbourhoods, size: number): number {
  let count = 0;
  for (let id = 0; id < size; id++) if (flat.distances[id * k] === 0) count++;
  return count;
}
