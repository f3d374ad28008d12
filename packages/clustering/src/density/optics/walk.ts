import { sequence, type ObjectOrder } from '@kdd/core';
import { Neighbours, type AlgorithmContext, type Searcher } from '@kdd/database';
import type { Distance, Measure } from '@kdd/distance';
import { findCoreDistances } from '../core-distances.js';
import type { SeedsType } from './seeds.js';

export interface WalkOptions {
  readonly epsilon?: number;
  readonly minPts: number;
  readonly distance: Distance;
}

/** What is known of each object so far. */
interface Walk {
  readonly coreDistances: Float64Array;
  readonly reachabilities: Float64Array;
  readonly visited: Uint8Array;
  /** Offers an unvisited object a way from a core point at this distance. */
  readonly reach: (from: number, to: number, distance: number) => void;
}

/** Offers the unvisited neighbours of a core point a way from it. */
type Expand = (id: number) => void;

/** OPTICS: visits next whichever object is the easiest to reach from those visited, or else the first unvisited. */
export async function walkByReachability(
  { epsilon, minPts, distance }: WalkOptions,
  Seeds: SeedsType,
  context: AlgorithmContext,
): Promise<ObjectOrder> {
  const { relation, forEach } = context;
  const { size } = relation;
  const radius = epsilon ?? Infinity;
  const unbounded = await findCoreDistances({ minPts, distance }, context);
  const coreDistances = unbounded.map((core) => (core <= radius ? core : Infinity));
  const reachabilities = new Float64Array(size).fill(Infinity);
  const predecessors = new Int32Array(size).fill(-1);
  const visited = new Uint8Array(size);
  const seeds = new Seeds(reachabilities);
  const reach: Walk['reach'] = (from, to, between) => {
    const reachability = Math.max(coreDistances[from], between);
    if (reachability >= reachabilities[to]) return;
    reachabilities[to] = reachability;
    predecessors[to] = from;
    seeds.lower(to);
  };
  const walk = { coreDistances, reachabilities, visited, reach };
  const expand =
    radius < Infinity
      ? expandInRange(walk, await relation.range(distance).open(radius, { sorted: false }))
      : expandToAll(walk, await relation.distance(distance));

  const order = new Uint32Array(size);
  let firstUnvisited = 0;
  await forEach('Ordering by reachability', size, (position) => {
    while (visited[firstUnvisited] === 1) firstUnvisited++;
    const id = seeds.take() ?? firstUnvisited;
    order[position] = id;
    visited[id] = 1;
    if (coreDistances[id] < Infinity) expand(id);
  });
  return { order, reachabilities, coreDistances, predecessors, minPts, epsilon };
}

function expandInRange({ visited, reach }: Walk, searcher: Searcher): Expand {
  const neighbours = new Neighbours();
  return (id) => {
    searcher.byId(id, neighbours);
    for (let i = 0; i < neighbours.length; i++) {
      if (visited[neighbours.id(i)] === 0) reach(id, neighbours.id(i), neighbours.distance(i));
    }
  };
}

/** Without a radius no index can prune, but the visited objects need no distance, which halves the work. */
function expandToAll({ coreDistances, reachabilities, visited, reach }: Walk, measure: Measure): Expand {
  const unvisited = sequence(visited.length);
  let count = unvisited.length;
  return (id) => {
    const core = coreDistances[id];
    let kept = 0;
    for (let i = 0, end = count; i < end; i++) {
      const other = unvisited[i];
      if (visited[other] === 1) continue;
      unvisited[kept++] = other;
      if (reachabilities[other] <= core) continue;
      const between = measure(id, other);
      if (between < reachabilities[other]) reach(id, other, between);
    }
    count = kept;
  };
}
