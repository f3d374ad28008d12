import type { RunContext } from '@kdd/core';
import type { Collector, SpanningTree } from '@kdd/database';
import type { Measure } from '@kdd/distance';
import { Forest } from './forest.js';
import type { PartialSearch } from './remainder.js';

const NONE = -1;

interface Graph {
  /** The originals, near ones together. */
  readonly order: Uint32Array;
  readonly coreDistances: Float64Array;
  readonly measure: Measure;
}

/** Borůvka's algorithm on a tree. While a component searches, it is taken out, so that whole subtrees are passed over. */
export function boruvka(tree: PartialSearch, graph: Graph, { forEach }: RunContext): Promise<SpanningTree> {
  const { order, coreDistances, measure } = graph;
  const finder = new ExitFinder(tree, coreDistances);
  return new Forest(tree.copies, coreDistances, measure).grow(order, ({ members, starts, exits }, phase) => {
    let component = 0;
    return forEach(phase, members.length, (position) => {
      const start = starts[component];
      const end = starts[component + 1];
      // The others will find a component that holds most objects, and it has the most searching to do.
      const isPassive = 2 * (end - start) > members.length;
      if (!isPassive && position === start) finder.enter(members, start, end);
      if (!isPassive) finder.searchFrom(members[position]);
      if (position + 1 < end) return;
      if (!isPassive) finder.leave(members, start, end).writeTo(exits, component);
      component++;
    });
  });
}

/** Finds the shortest edge out of one component at a time. */
class ExitFinder implements Collector {
  limit = Infinity;
  private from = NONE;
  private to = NONE;
  private length = Infinity;
  private query = 0;
  /** Per object: no edge from it out of its component is shorter. Components only grow, so that stays true. */
  private readonly bounds: Float64Array;
  /** Per object: the end of an edge that is as short as its bound, if one is known. */
  private readonly partners: Int32Array;

  constructor(
    private readonly tree: PartialSearch,
    private readonly cores: Float64Array,
  ) {
    this.bounds = cores.slice();
    this.partners = new Int32Array(cores.length).fill(NONE);
  }

  /** Starts with the best of the edges from earlier rounds that still lead out. */
  enter(members: Uint32Array, start: number, end: number): void {
    const { remainder } = this.tree;
    const { bounds, partners } = this;
    for (let i = start; i < end; i++) remainder.take(members[i]);
    this.from = NONE;
    this.length = Infinity;
    for (let i = start; i < end; i++) {
      const id = members[i];
      if (partners[id] !== NONE && remainder.taken[partners[id]] === 1) partners[id] = NONE;
      if (partners[id] !== NONE) this.consider(id, partners[id], bounds[id]);
    }
  }

  searchFrom(id: number): void {
    if (this.from !== NONE && this.bounds[id] >= this.length) return;
    this.query = id;
    this.limit = this.length;
    this.tree.search(id, this);
    this.bounds[id] = this.length;
    this.partners[id] = this.from === id ? this.to : NONE;
  }

  offer(id: number, distance: number): void {
    const { query, cores } = this;
    this.consider(query, id, Math.max(distance, cores[query], cores[id]));
    this.limit = this.length <= this.bounds[query] ? -1 : this.length;
  }

  leave(members: Uint32Array, start: number, end: number): this {
    for (let i = start; i < end; i++) this.tree.remainder.putBack(members[i]);
    return this;
  }

  writeTo({ from, to, lengths }: SpanningTree, position: number): void {
    from[position] = this.from;
    to[position] = this.to;
    lengths[position] = this.length;
  }

  private consider(from: number, to: number, length: number): void {
    if (this.from !== NONE && length >= this.length) return;
    this.from = from;
    this.to = to;
    this.length = length;
  }
}
