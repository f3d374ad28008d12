import type { RunContext } from '@kdd/core';
import type { Initialization } from '../initialization/initialization.js';
import { KMeansPlusPlus } from '../initialization/k-means-plus-plus.js';
import { planStarts } from '../initialization/plan-starts.js';
import type { SeedingSpace } from '../initialization/seeding.js';
import { centresOf } from '../initialization/start.js';
import { createGauge } from './gauges/index.js';
import { Probe } from './probe.js';
import { vectorOf, type Problem } from './problem.js';

/** The first centres of a problem. All random numbers come from the context. */
export async function chooseCentres(
  initialization: Initialization,
  problem: Problem,
  context: RunContext,
): Promise<readonly Float64Array[]> {
  const space = seedingSpaceOf(problem, context, initialization.definition === KMeansPlusPlus.definition);
  const unseeded = { ...initialization, seed: undefined };
  const [start] = await planStarts(unseeded, { restarts: 1, space, random: context.random });
  const centres = await centresOf(start, space);
  return 'ids' in centres ? centres.ids.map((id) => vectorOf(problem.rows, id)) : centres.vectors;
}

const VALUES_PER_SLICE = 2 ** 20;

/** With `onlyLeast`, a cost that is surely above the row's least so far is not worked out, and that one is given. */
function seedingSpaceOf(problem: Problem, { checkpoint, progress }: RunContext, onlyLeast: boolean): SeedingSpace {
  const { rows, k, distance } = problem;
  const centre = new Float64Array(rows.dimensions);
  const gauge = createGauge(problem, [centre]);
  const probe = new Probe(gauge, new Int32Array(1));
  const slice = Math.ceil(VALUES_PER_SLICE / (rows.values.length / rows.size + 1));
  const screened = onlyLeast && distance === 'euclidean';
  const least = new Float64Array(screened ? rows.size : 0).fill(Infinity);
  const isRough = gauge.relativeError > 1e-5 && rows.type === 'dense';
  let chosen = 0;

  function lowerLeast(start: number, end: number): void {
    for (let id = start; id < end; id++) {
      if (isRough && probe.start(id, 0) > Math.sqrt(least[id])) continue;
      const cost = gauge.cost(id, 0);
      if (cost < least[id]) least[id] = cost;
    }
  }

  return {
    k,
    data: rows,
    checkpoint,
    async costsTo(row, ids) {
      await (onlyLeast ? progress('First centres', ++chosen, k) : checkpoint());
      const vector = vectorOf(rows, row);
      const costs = screened ? least : new Float64Array(ids?.length ?? rows.size);
      for (let start = 0; start < costs.length; start += slice) {
        // Again after each pause, in which another call may have run.
        centre.set(vector);
        gauge.refresh(0);
        const end = Math.min(costs.length, start + slice);
        if (screened) lowerLeast(start, end);
        else for (let i = start; i < end; i++) costs[i] = gauge.cost(ids ? ids[i] : i, 0);
        await checkpoint();
      }
      return costs;
    },
  };
}
