import { KddError, sharedUint32 } from '@kdd/core';
import { linearSweep } from '../indexing/linear-scan.js';
import type { Collector, Search, RangeSweep } from '../indexing/search.js';
import { RangeCollector } from './collectors.js';
import type { Plan } from './plan.js';
import type { QueryScope } from './planner.js';
import { growRegions } from './regions.js';
import { createSearcher, requireCount, type Searcher } from './searcher.js';

/** Range queries under one distance. The query object and objects at exactly the radius are in range. */
export interface RangeQuery {
  /** For one neighbourhood at a time: by rising distance and then id, or with `sorted: false` in any order. */
  open(radius: number, options?: { readonly sorted?: boolean }): Promise<Searcher>;
  /** How many objects are in range of each, on all threads. Counting stops at `enough`. */
  count(radius: number, options?: { readonly enough?: number }): Promise<Uint32Array>;
  /** For growing connected regions: a search that hands out each object only once. */
  sweep(radius: number): Promise<RangeSweep>;
  /**
   * Each object's region, or −1. A region holds cores that are linked by steps within the radius, and all in range of
   * them. Regions are numbered by their first cores, and an object in range of several belongs to the first.
   */
  regions(radius: number, isCore: Uint8Array): Promise<Int32Array>;
}

export function createRangeQuery(scope: QueryScope): RangeQuery {
  const { planner, distance, context } = scope;
  const { data, size } = planner.relation;
  const planFor = (radius: number, bulk: boolean): Promise<Plan> => {
    if (typeof radius === 'number' && radius >= 0) return planner.plan(scope, { kind: 'range', radius, bulk });
    throw new KddError('KDD_PARAMETER', `A radius must be a number of 0 or more, not ${radius}.`);
  };
  const sweepOf = (plan: Plan, radius: number): RangeSweep =>
    plan.index?.sweep?.(distance, radius) ??
    (plan.index?.search ? sweepBy(plan.search(), size, radius) : linearSweep(data, distance, radius));
  return {
    async open(radius, { sorted = true } = {}) {
      const plan = await planFor(radius, false);
      return createSearcher(data, (queries) => {
        const search = plan.search(queries);
        return (query, into) => {
          plan.assertCurrent();
          search(query, new RangeCollector(radius, into));
          if (sorted) into.sort();
        };
      });
    },

    async count(radius, { enough = Math.max(size, 1) } = {}) {
      requireCount('enough', enough);
      const plan = await planFor(radius, true);
      if (plan.index?.countWithin) return plan.index.countWithin(distance, { radius, enough }, context);
      const counts = sharedUint32(size);
      if (size > 0) await plan.run('Counting neighbours', { type: 'count', radius, enough, counts });
      return counts;
    },

    async sweep(radius) {
      const plan = await planFor(radius, false);
      const sweep = sweepOf(plan, radius);
      return (id, take) => {
        plan.assertCurrent();
        sweep(id, take);
      };
    },

    async regions(radius, isCore) {
      if (isCore.length !== size) {
        throw new KddError('KDD_PARAMETER', `There are ${isCore.length} core marks for ${size} objects.`);
      }
      const plan = await planFor(radius, true);
      const regions = await (plan.index?.regions?.(distance, { radius, isCore }, context) ??
        growRegions(isCore, sweepOf(plan, radius), context));
      plan.assertCurrent();
      return regions;
    },
  };
}

function sweepBy(search: Search, size: number, radius: number): RangeSweep {
  const taken = new Uint8Array(size);
  let left = size;
  let receiver: (id: number) => void;
  const collector: Collector = {
    limit: radius,
    offer(id, distance) {
      if (taken[id] === 1 || distance > radius) return;
      taken[id] = 1;
      left--;
      receiver(id);
    },
  };
  return (id, take) => {
    receiver = take;
    if (left > 0) search(id, collector);
  };
}
