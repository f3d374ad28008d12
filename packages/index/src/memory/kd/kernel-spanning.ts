import { createKdExitFinder, type KdForest, type KdRoundRange, type KdSpace, type KdTree } from '@kdd/compute';
import { DisjointSets, sharedFloat64, sharedInt32, type Job, type RunContext } from '@kdd/core';
import { createSpanningTree, type SpanningTree } from '@kdd/database';
import { rowRangesOf } from './kernel-queries.js';

const NONE = -1;
const PHASE = 'Building the spanning tree';

export const kdExitJob: Job<KdSpace & { readonly forest: KdForest }, KdRoundRange, void> = {
  name: 'kd-tree-exits',
  prepare: ({ forest, ...space }, { checkpoint }) => createKdExitFinder(space, forest, checkpoint),
};

/** Borůvka's algorithm with the searches in a kernel, on all threads. */
export async function kernelSpanningTree(
  space: KdSpace,
  cores: Float64Array,
  context: RunContext,
): Promise<SpanningTree> {
  const forest = new RowForest(space.tree, cores);
  const rows = forest.componentCount;
  const ranges = rowRangesOf(space.tree);
  const session = context.openJob(kdExitJob, { ...space, forest: forest.state });
  try {
    while (forest.componentCount > 1) {
      const { componentCount } = forest;
      await session.map(ranges.map((range) => ({ ...range, componentCount })));
      forest.merge();
      await context.progress(PHASE, rows - forest.componentCount, rows - 1);
    }
  } finally {
    session.close();
  }
  return forest.edges;
}

/** The components are kept by row and not by id, so that near objects are near in memory. */
class RowForest {
  readonly state: KdForest;
  readonly edges: SpanningTree;
  componentCount: number;
  private edgeCount = 0;
  /** Per component: how many rows it has, and the one at which its shortest known exit starts. */
  private sizes: Uint32Array;
  private readonly exitRows: Int32Array;
  /** The others will find a component that holds most rows, and it has the most searching to do. */
  private passive = NONE;

  constructor(
    private readonly tree: KdTree,
    coreDistances: Float64Array,
  ) {
    const { ids, nextCopies, objectsBefore } = tree;
    const rows = (this.componentCount = ids.length);
    const [cores, floors, known] = [0, 1, 2].map(() => sharedFloat64(rows));
    const [components, partners] = [0, 1].map(() => sharedInt32(rows));
    this.state = { cores, components, floors, partners: partners.fill(NONE), known: known.fill(NaN) };
    this.edges = createSpanningTree(coreDistances.length);
    this.sizes = new Uint32Array(rows).fill(1);
    this.exitRows = new Int32Array(rows);
    for (let row = 0; row < rows; row++) {
      const id = ids[row];
      components[row] = row;
      cores[row] = floors[row] = coreDistances[id];
      if (objectsBefore[row + 1] === objectsBefore[row] + 1) continue;
      for (let copy = nextCopies[id]; copy !== 0; copy = nextCopies[copy]) this.addEdge(id, copy, cores[row]);
    }
  }

  /** Joins each component to another by its shortest exit. */
  merge(): void {
    this.findShortestExits();
    this.renumber(this.takeExits());
    this.findShortestExits();
    this.passive = this.sizes.findIndex((size) => 2 * size > this.tree.ids.length);
    if (this.passive !== NONE) this.state.known[this.passive] = 0;
  }

  private findShortestExits(): void {
    const { components, floors, partners, known } = this.state;
    const { exitRows } = this;
    known.fill(NaN, 0, this.componentCount);
    for (let row = 0; row < partners.length; row++) {
      if (partners[row] === NONE) continue;
      const component = components[row];
      if (components[partners[row]] === component) partners[row] = NONE;
      else if (!(floors[row] >= known[component])) {
        known[component] = floors[row];
        exitRows[component] = row;
      }
    }
  }

  private takeExits(): DisjointSets {
    const { components, floors, partners } = this.state;
    const { ids } = this.tree;
    const joined = new DisjointSets(this.componentCount);
    for (let component = 0; component < this.componentCount; component++) {
      const row = this.exitRows[component];
      // Edges that close a cycle are all of one length, so it does not matter which of them is dropped.
      if (component === this.passive || joined.join(component, components[partners[row]]) < 0) continue;
      this.addEdge(ids[row], ids[partners[row]], floors[row]);
    }
    return joined;
  }

  private renumber(joined: DisjointSets): void {
    const numbers = new Int32Array(this.componentCount);
    const sizes = new Uint32Array(numbers.length);
    let count = 0;
    for (let component = 0; component < numbers.length; component++) {
      const first = joined.find(component);
      numbers[component] = first === component ? count++ : numbers[first];
      sizes[numbers[component]] += this.sizes[component];
    }
    this.sizes = sizes.subarray(0, (this.componentCount = count));
    replaceEach(this.state.components, numbers);
  }

  private addEdge(from: number, to: number, length: number): void {
    this.edges.from[this.edgeCount] = from;
    this.edges.to[this.edgeCount] = to;
    this.edges.lengths[this.edgeCount++] = length;
  }
}

function replaceEach(values: Int32Array, replacements: Int32Array): void {
  for (let i = 0; i < values.length; i++) values[i] = replacements[values[i]];
}
