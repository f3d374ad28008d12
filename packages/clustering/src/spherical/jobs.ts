import { createDirectionFinder, createRowMover, openRoughMovers, type DirectionFinder } from '@kdd/compute';
import { createRandom, createRunContext, selectObjects } from '@kdd/core';
import { centresOf, type Start } from '../initialization/start.js';
import { alternate } from './alternation.js';
import { countedJob } from './counted-job.js';
import { exponentOf } from './ellipsoid.js';
import { climb, ROUGH, settle, type Candidate } from './moves.js';
import { polish } from './polish.js';
import { seedingSpaceOf, vectorsOf, type Problem } from './problem.js';
import { unitVector } from './rows.js';
import type { Sample } from './sample.js';

/** One start of the exact search at s = 0, where moves need no powers. */
export const exploreJob = countedJob<Sample, Start, Candidate>('spherical.explore', (sample, { checkpoint }) => {
  const { problem, ids, packed } = sample;
  const { rows, k } = problem;
  const withMover = openRoughMovers(packed, checkpoint);
  let find: DirectionFinder | undefined;
  return (start, onPass) =>
    withMover(async (mover) => {
      const centres = await centresOf(start, { k, data: packed, costsTo: (id) => mover.costsTo(id) });
      if ('ids' in centres) {
        const seeded = new Int32Array(ids.length).fill(-1);
        centres.ids.forEach((id, cluster) => (seeded[id] = cluster));
        await mover.load(seeded);
        await mover.pass();
      } else {
        find ??= createDirectionFinder(ids.length < rows.size ? selectObjects(rows, ids) : rows, k, checkpoint);
        await mover.load((await find(vectorsOf(centres, rows).map(unitVector))).clusterOf);
      }
      return settle(mover, problem, { tolerance: ROUGH, onPass });
    });
});

/** Takes a good partition further at s = 0, by changes that single gaining moves cannot make. */
export const polishJob = countedJob<Sample, { clusterOf: Int32Array; seed: number }, Candidate>(
  'spherical.polish',
  (sample, { checkpoint }) => {
    const withMover = openRoughMovers(sample.packed, checkpoint);
    return ({ clusterOf, seed }, onPass) =>
      withMover((mover) => polish(clusterOf, { mover, sample, onPass, random: createRandom(seed, 'polish') }));
  },
);

/** The objective that single-row moves reach from one partition, for any s. */
export const refineJob = countedJob<{ problem: Problem; clusterOf: Int32Array }, number, number>(
  'spherical.refine',
  ({ problem, clusterOf }, { checkpoint }) => {
    const mover = createRowMover(problem.rows, problem.k, createRunContext({ checkpoint }));
    return async (s, onPass) => {
      await mover.load(clusterOf, exponentOf(s));
      return (await climb(mover, problem, { tolerance: ROUGH, onPass })).objective;
    };
  },
);

/** The objective that the alternating update reaches from one start. A whole model would be costly to send back. */
export const alternateJob = countedJob<{ problem: Problem; unitCentres: boolean }, { start: Start; s: number }, number>(
  'spherical.alternate',
  ({ problem, unitCentres }, { checkpoint }) => {
    const find = createDirectionFinder(problem.rows, problem.k, checkpoint);
    const space = seedingSpaceOf(problem, checkpoint);
    return async ({ start, s }, onPass) => {
      const centres = vectorsOf(await centresOf(start, space), problem.rows);
      const centroids = unitCentres ? centres.map(unitVector) : centres;
      return (await alternate(problem, { find, centroids, s, checkpoint, onPass })).objective;
    };
  },
);
