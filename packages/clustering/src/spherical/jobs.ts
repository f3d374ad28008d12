import { createDirectionFinder, createRowMover, type DirectionFinder } from '@kdd/compute';
import { createRandom, type Job } from '@kdd/core';
import { centresOf, type Start } from '../initialization/start.js';
import { alternate } from './alternation.js';
import { exponentOf } from './ellipsoid.js';
import { climb, FINE, ROUGH, settle, type Candidate } from './moves.js';
import { polish } from './polish.js';
import { seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { unitVector } from './rows.js';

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
      if ('ids' in centres) {
        const seeded = new Int32Array(rows.size).fill(-1);
        centres.ids.forEach((id, cluster) => (seeded[id] = cluster));
        await mover.load(seeded, 2);
        await mover.pass();
      } else {
        find ??= createDirectionFinder(rows, k, checkpoint);
        await mover.load((await find(vectorsOf(centres, rows).map(unitVector))).clusterOf, 2);
      }
      return settle(mover, problem, { tolerance: ROUGH });
    };
  },
};

/** Takes a good partition further at s = 0, by changes that single gaining moves cannot make. */
export const polishJob: Job<Problem, { clusterOf: Int32Array; seed: number }, Candidate> = {
  name: 'spherical.polish',
  prepare(problem, { checkpoint }) {
    const mover = createRowMover(problem.rows, problem.k, checkpoint);
    return ({ clusterOf, seed }) => polish(clusterOf, { mover, problem, random: createRandom(seed, 'polish') });
  },
};

/** The objective that single-row moves reach from one partition, for any s. */
export const refineJob: Job<{ problem: Problem; clusterOf: Int32Array }, number, number> = {
  name: 'spherical.refine',
  prepare({ problem, clusterOf }, { checkpoint }) {
    const mover = createRowMover(problem.rows, problem.k, checkpoint);
    return async (s) => {
      await mover.load(clusterOf, exponentOf(s));
      return (await climb(mover, problem, { tolerance: FINE })).objective;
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
