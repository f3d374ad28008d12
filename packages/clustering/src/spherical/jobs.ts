import { createDirectionFinder, createRowMover, type DirectionFinder } from '@kdd/compute';
import { createRandom, type Job } from '@kdd/core';
import { centresOf, type Start } from '../initialization/start.js';
import { alternate } from './alternation.js';
import { exponentOf } from './ellipsoid.js';
import { climb } from './moves.js';
import { seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { unitVector } from './rows.js';

/** A partition and its objective. */
export interface Candidate {
  readonly clusterOf: Int32Array;
  readonly objective: number;
}

/** The last passes of a search move a few rows and hardly change how it ranks among others. */
const RANKING_TOLERANCE = 1e-4;

/** One start of the exact search at s = 0, where moves need no powers. */
export const exploreJob: Job<Problem, Start, Candidate> = {
  name: 'spherical.explore',
  prepare(problem, { checkpoint }) {
    const { rows, k } = problem;
    const mover = createRowMover(rows, k, checkpoint);
    const space = seedingSpaceOf(problem, checkpoint);
    let find: DirectionFinder | undefined;
    return async (start) => {
      const centres = await centresOf(start, space);
      const random = createRandom(start.seed, 'order');
      if ('ids' in centres) {
        const seeded = new Int32Array(rows.size).fill(-1);
        centres.ids.forEach((id, cluster) => (seeded[id] = cluster));
        await mover.load(seeded, 2);
        random.shuffle(mover.order);
        await mover.pass();
      } else {
        find ??= createDirectionFinder(rows, k, checkpoint);
        await mover.load((await find(vectorsOf(centres, rows).map(unitVector))).clusterOf, 2);
      }
      const { objective } = await climb(mover, problem, { random, tolerance: RANKING_TOLERANCE });
      return { clusterOf: mover.clusterOf(), objective };
    };
  },
};

/** The objective that single-row moves reach from one partition, for any s. */
export const refineJob: Job<{ problem: Problem; clusterOf: Int32Array; seed: number }, number, number> = {
  name: 'spherical.refine',
  prepare({ problem, clusterOf, seed }, { checkpoint }) {
    const mover = createRowMover(problem.rows, problem.k, checkpoint);
    return async (s) => {
      await mover.load(clusterOf, exponentOf(s));
      return (await climb(mover, problem, { random: createRandom(seed), tolerance: RANKING_TOLERANCE })).objective;
    };
  },
};

/** The objective that the alternating update reaches from one start. A whole model would be costly to send back. */
export const alternateJob: Job<{ problem: Problem; unitCentres: boolean }, { start: Start; s: number }, number> = {
  name: 'spherical.alternate',
  prepare({ problem, unitCentres }, { checkpoint }) {
    const find = createDirectionFinder(problem.rows, problem.k, checkpoint);
    const space = seedingSpaceOf(problem, checkpoint);
    return async ({ start, s }) => {
      const centres = vectorsOf(await centresOf(start, space), problem.rows);
      const centroids = unitCentres ? centres.map(unitVector) : centres;
      return (await alternate(problem, { find, centroids, s, checkpoint })).objective;
    };
  },
};
