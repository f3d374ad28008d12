import { sharedArray, sharedFloat64, type OutlierResult } from '@kdd/core';
import { anyVectors, defineAlgorithm } from '@kdd/database';
import { LIMITS, requireAffordable, requireRows, stepsPerDistance } from '../shared/limits.js';
import { mapObjects } from '../shared/object-job.js';
import { allAnglesJob, startOfRow, triangleJob } from './angle-jobs.js';
import { ABOD_PAPER, angleScores, kernelOption, spaceOf } from './kernel-option.js';

/** With fewer, an object sees one angle at most, and nothing varies. */
const FEWEST_ROWS = 4;

/** Angle-based outlier detection over all pairs of objects. Low scores are outlying. */
export const ABOD = defineAlgorithm({
  name: 'outlier.anglebased.ABOD',
  aliases: ['outlier.ABOD'],
  summary: 'Scores each object by how much the angles to all pairs of others vary. Low is outlying.',
  description:
    "As in ELKI, the default kernel is (x·y)², not the plain dot product. An object's own duplicates are left out; " +
    'if no pair remains, it scores Infinity.',
  reference: ABOD_PAPER,
  cost: `Time n³/2, memory 4·n² bytes. ${LIMITS} That is about 12,500 rows.`,
  input: anyVectors,
  options: { kernel: kernelOption },
  async run({ kernel }, context): Promise<OutlierResult> {
    const { relation } = context;
    const { size } = relation;
    const pairs = startOfRow(size);
    requireRows('ABOD', relation, FEWEST_ROWS);
    requireAffordable('ABOD', relation, {
      steps: pairs * (size + stepsPerDistance(relation.data)),
      bytes: pairs * Float64Array.BYTES_PER_ELEMENT,
      remedy: 'Use -algorithm FastABOD, which looks at near rows only, or take a sample of the rows.',
    });

    const triangle = sharedFloat64(pairs);
    const coincident = sharedArray<Uint8Array>(Uint8Array, size);
    const space = await spaceOf(kernel, context);
    await mapObjects(context, 'Measuring distances', triangleJob, { ...space, triangle, coincident });
    const factors = await mapObjects(context, 'Measuring angles', allAnglesJob, { size, triangle });

    return angleScores({ kernel, factors, coincident }, context);
  },
});
