import { DisjointSets, type RunContext } from '@kdd/core';
import { createSpanningTree, type Collector, type SpanningTree } from '@kdd/database';
import type { Measure } from '@kdd/distance';
import type { PartialSearch } from './remainder.js';

const NONE = -1;

interface Graph {
  /** The originals, near ones together. */
  readonly order: Uint32Array;
  readonly coreDistances: Float64Array;
  readonly measure: Measure;
}

/**
 * Borůvka's algorithm: in each round every component finds its shortest edge to another, which at least halves
 * their number. While a component searches, it is taken out of the tree, so that whole subtrees are passed over.
 */
export async function boruvka(tree: PartialSearch, graph: Graph, { forEach }: RunContext): Promise<SpanningTree> {
  const { order, coreDistances, measure } = graph;
  const forest = new Forest(coreDistances.length);
  for (const id of order) {
    const { next } = tree.copies;
    const length = next[id] === 0 ? 0 : Math.max(coreDistances[id], measure(id, next[id]));
    for (let copy = next[id]; copy !== 0; copy = next[copy]) forest.connect(id, copy, length);
  }
  const exits = new ExitFinder(tree, coreDistances);
  for (let round = 1; !forest.isComplete; round++) {
    const { members, starts } = forest.groupByComponent(order);
    const found = createSpanningTree(starts.length);
    let component = 0;
    await forEach(`Building the spanning tree, round ${round}`, members.length, (position) => {
      const [start, end] = [starts[component], starts[component + 1]];
      // The others will find a component that holds most objects, and it has the most searching to do.
      const isPassive = 2 * (end - start) > members.length;
      if (!isPassive && position === start) exits.enter(members, start, end);
      if (!isPassive) exits.searchFrom(members[position]);
      if (position + 1 < end) return;
      if (!isPassive) exits.leave(members, start, end).writeTo(found, component);
      component++;
    });
    // Edges that close a cycle are all of one length, so it does not matter which of them is dropped.
    found.lengths.forEach((length, i) => forest.connect(found.from[i], found.to[i], length));
  }
  return forest.edges;
}

class Forest {
  readonly edges: SpanningTree;
  private readonly components: DisjointSets;
  private count = 0;

  constructor(private readonly size: number) {
    this.edges = createSpanningTree(size);
    this.components = new DisjointSets(size);
  }

  get isComplete(): boolean {
    return this.count === this.size - 1;
  }

  connect(from: number, to: number, length: number): void {
    if (this.components.join(from, to) === NONE) return;
    this.edges.from[this.count] = from;
    this.edges.to[this.count] = to;
    this.edges.lengths[this.count++] = length;
  }

  /** The objects of `order`, one component after another and otherwise in that order. */
  groupByComponent(order: Uint32Array): { readonly members: Uint32Array; readonly starts: Uint32Array } {
    const numbers = new Int32Array(this.size).fill(NONE);
    const starts = new Uint32Array(this.size - this.count + 1);
    let count = 0;
    const componentAt = order.map((id) => {
      const root = this.components.find(id);
      if (numbers[root] === NONE) numbers[root] = count++;
      starts[numbers[root] + 1]++;
      return numbers[root];
    });
    for (let component = 0; component < count; component++) starts[component + 1] += starts[component];
    const free = starts.slice();
    const members = new Uint32Array(order.length);
    for (let i = 0; i < order.length; i++) members[free[componentAt[i]]++] = order[i];
    return { members, starts };
  }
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
