import {
  DisjointSets,
  risingOrder,
  risingRanks,
  sequence,
  type DendrogramResult,
  type Merge,
  type RowMapping,
  type RunContext,
} from '@kdd/core';
import { createSpanningTree, type SpanningTree } from '@kdd/database';

/** Object ids in the order of their input rows, which is the order of a dendrogram's leaves. */
function idsByRow({ rows }: RowMapping): Uint32Array {
  return isRising(rows) ? sequence(rows.length) : risingOrder(Float64Array.from(rows));
}

function isRising(rows: RowMapping['rows']): boolean {
  for (let id = 1; id < rows.length; id++) if (rows[id] < rows[id - 1]) return false;
  return true;
}

/** The inverse of `idsByRow`. */
export function leavesById({ rows }: RowMapping): Uint32Array {
  return isRising(rows) ? sequence(rows.length) : risingRanks(Float64Array.from(rows));
}

/** The same edges by rising length. Those that tie keep their order. */
export function sortEdges({ from, to, lengths }: SpanningTree): SpanningTree {
  const order = risingOrder(lengths);
  const sorted = createSpanningTree(order.length + 1);
  for (let i = 0; i < order.length; i++) {
    sorted.from[i] = from[order[i]];
    sorted.to[i] = to[order[i]];
    sorted.lengths[i] = lengths[order[i]];
  }
  return sorted;
}

/** The dendrogram in which each edge in turn merges the clusters of its two objects. */
export function dendrogramOfMerges(objects: RowMapping, merges: SpanningTree): DendrogramResult {
  return assemble(
    objects,
    joinInTurn(merges, leavesById(objects), (start) => start + 1),
  );
}

/**
 * The single-link dendrogram of a spanning tree. Edges of one length act together, and what they join is listed
 * by its first leaf, so all minimal trees give the same matrix, whichever index or method found them.
 */
export async function dendrogramOfTree(
  { relation, checkpoint }: { readonly relation: RowMapping } & Pick<RunContext, 'checkpoint'>,
  tree: SpanningTree,
  cores?: Float64Array,
): Promise<DendrogramResult> {
  const edges = sortEdges(tree);
  await checkpoint();
  const joins = joinInTurn(edges, leavesById(relation), (start) => {
    let end = start + 1;
    while (edges.lengths[end] === edges.lengths[start]) end++;
    return end;
  });
  await checkpoint();
  const dendrogram = assemble(relation, joins);
  await checkpoint();
  return cores ? { ...dendrogram, coreDistances: byLeaf(relation, cores) } : dendrogram;
}

function byLeaf(objects: RowMapping, values: ArrayLike<number>): number[] {
  const ids = idsByRow(objects);
  const list = new Array<number>(ids.length);
  for (let leaf = 0; leaf < ids.length; leaf++) list[leaf] = values[ids[leaf]];
  return list;
}

function assemble(objects: RowMapping, joins: Joins): DendrogramResult {
  const { rows, source } = objects;
  const linkage = linkageOf(joins);
  return { kind: 'dendrogram', leaves: byLeaf(objects, rows), linkage, ...(source.ids && { ids: source.ids }) };
}

/** Per merge, the first leaves of its two clusters. The lower one names the result. */
interface Joins {
  readonly kept: Uint32Array;
  readonly absorbed: Uint32Array;
  readonly heights: Float64Array;
}

function joinInTurn(
  { from, to, lengths }: SpanningTree,
  leafOf: Uint32Array,
  endOfGroup: (start: number) => number,
): Joins {
  // A pass of its own, in which the processor can wait for many look-ups at once.
  const [kept, absorbed] = [from, to].map((ids) => lookUp(leafOf, ids));
  const clusters = new DisjointSets(leafOf.length);
  for (let start = 0, end; start < kept.length; start = end) {
    end = endOfGroup(start);
    for (let i = start; i < end; i++) absorbed[i] = clusters.join(kept[i], absorbed[i]);
    if (end > start + 1) absorbed.subarray(start, end).sort();
    for (let i = start; i < end; i++) kept[i] = clusters.find(absorbed[i]);
  }
  return { kept, absorbed, heights: lengths };
}

function lookUp(table: Uint32Array, keys: Uint32Array): Uint32Array {
  const values = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) values[i] = table[keys[i]];
  return values;
}

function linkageOf({ kept, absorbed, heights }: Joins): Merge[] {
  const leafCount = heights.length + 1;
  const nodeOf = sequence(leafCount);
  const sizes = new Uint32Array(leafCount).fill(1);
  const linkage = new Array<Merge>(heights.length);
  for (let i = 0; i < heights.length; i++) {
    const [a, b] = [nodeOf[kept[i]], nodeOf[absorbed[i]]];
    nodeOf[kept[i]] = leafCount + i;
    linkage[i] = [Math.min(a, b), Math.max(a, b), heights[i], (sizes[kept[i]] += sizes[absorbed[i]])];
  }
  return linkage;
}
