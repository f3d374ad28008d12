import { DisjointSets } from '@kdd/core';
import { createSpanningTree, type SpanningTree } from '@kdd/database';
import type { Measure } from '@kdd/distance';
import type { CopyChains } from './copies.js';

/** A forest's components at the start of a round. */
export interface Components {
  /** The originals, one component after another. Those of component i run from `starts[i]` up to `starts[i + 1]`. */
  readonly members: Uint32Array;
  readonly starts: Uint32Array;
  /** Takes each component's shortest edge to another. One component may go without. */
  readonly exits: SpanningTree;
}

/** Borůvka's algorithm: in each round the components take their shortest edges to others, which halves their number. */
export class Forest {
  private readonly size: number;
  private readonly edges: SpanningTree;
  private readonly components: DisjointSets;
  private count = 0;

  /** Copies start out joined to their original, and need no search. */
  constructor({ originals, next }: CopyChains, cores: Float64Array, measure: Measure) {
    this.size = next.length;
    this.edges = createSpanningTree(this.size);
    this.components = new DisjointSets(this.size);
    for (const id of originals) {
      const length = next[id] === 0 ? 0 : Math.max(cores[id], measure(id, next[id]));
      for (let copy = next[id]; copy !== 0; copy = next[copy]) this.connect(id, copy, length);
    }
  }

  /** `order` has the originals in the order in which each component should list them. */
  async grow(
    order: Uint32Array,
    findExits: (components: Components, phase: string) => Promise<void>,
  ): Promise<SpanningTree> {
    for (let round = 1; this.count < this.size - 1; round++) {
      const components = this.group(order);
      await findExits(components, `Building the spanning tree, round ${round}`);
      const { from, to, lengths } = components.exits;
      // Edges that close a cycle are all of one length, so it does not matter which of them is dropped.
      lengths.forEach((length, i) => this.connect(from[i], to[i], length));
    }
    return this.edges;
  }

  private connect(from: number, to: number, length: number): void {
    if (this.components.join(from, to) < 0) return;
    this.edges.from[this.count] = from;
    this.edges.to[this.count] = to;
    this.edges.lengths[this.count++] = length;
  }

  private group(order: Uint32Array): Components {
    const numbers = new Int32Array(this.size).fill(-1);
    const starts = new Uint32Array(this.size - this.count + 1);
    let count = 0;
    const componentAt = order.map((id) => {
      const root = this.components.find(id);
      if (numbers[root] === -1) numbers[root] = count++;
      starts[numbers[root] + 1]++;
      return numbers[root];
    });
    for (let component = 0; component < count; component++) starts[component + 1] += starts[component];
    const free = starts.slice();
    const members = new Uint32Array(order.length);
    for (let i = 0; i < order.length; i++) members[free[componentAt[i]]++] = order[i];
    return { members, starts, exits: createSpanningTree(starts.length) };
  }
}
