import { DisjointSets, risingOrder, type DendrogramResult, type Merge, type RowMapping } from '@kdd/core';
import type { SpanningTree } from '@kdd/database';

/** Object ids in the order of their input rows, which is the order of a dendrogram's leaves. */
export function idsByRow({ rows }: RowMapping): Uint32Array {
  const ids = new Uint32Array(rows.length).map((_, id) => id);
  return rows.every((row, id) => id === 0 || rows[id - 1] < row) ? ids : ids.sort((a, b) => rows[a] - rows[b]);
}

/** The inverse of `idsByRow`. */
export function leavesById(objects: RowMapping): Uint32Array {
  const leafOf = new Uint32Array(objects.rows.length);
  idsByRow(objects).forEach((id, leaf) => (leafOf[id] = leaf));
  return leafOf;
}

/** The same edges by rising length. Those that tie keep their order. */
export function sortEdges({ from, to, lengths }: SpanningTree): SpanningTree {
  const order = risingOrder(lengths);
  return {
    from: from.map((_, i) => from[order[i]]),
    to: to.map((_, i) => to[order[i]]),
    lengths: lengths.map((_, i) => lengths[order[i]]),
  };
}

/** The dendrogram in which each edge in turn merges the clusters of its two objects. */
export function dendrogramOfMerges(objects: RowMapping, merges: SpanningTree): DendrogramResult {
  return assemble(objects, merges, (start) => start + 1);
}

/**
 * The single-link dendrogram of a spanning tree. Edges of one length act together, and what they join is listed
 * by its first leaf, so all minimal trees give the same matrix, whichever index or method found them.
 */
export function dendrogramOfTree(objects: RowMapping, tree: SpanningTree, cores?: Float64Array): DendrogramResult {
  const edges = sortEdges(tree);
  const dendrogram = assemble(objects, edges, (start) => {
    let end = start + 1;
    while (edges.lengths[end] === edges.lengths[start]) end++;
    return end;
  });
  return cores ? { ...dendrogram, coreDistances: Array.from(idsByRow(objects), (id) => cores[id]) } : dendrogram;
}

function assemble(objects: RowMapping, edges: SpanningTree, endOfGroup: (start: number) => number): DendrogramResult {
  const { rows, source } = objects;
  const { from, to, lengths } = edges;
  const leafOf = leavesById(objects);
  const clusters = new DisjointSets(rows.length);
  const nodeOf = rows.map((_, leaf) => leaf);
  const sizes = new Uint32Array(rows.length).fill(1);
  const absorbed = new Uint32Array(lengths.length);
  const linkage: Merge[] = [];
  for (let start = 0, end; start < lengths.length; start = end) {
    end = endOfGroup(start);
    for (let i = start; i < end; i++) absorbed[i] = clusters.join(leafOf[from[i]], leafOf[to[i]]);
    if (end > start + 1) absorbed.subarray(start, end).sort();
    for (let i = start; i < end; i++) {
      const cluster = clusters.find(absorbed[i]);
      const [a, b] = [nodeOf[cluster], nodeOf[absorbed[i]]];
      sizes[cluster] += sizes[absorbed[i]];
      nodeOf[cluster] = rows.length + i;
      linkage.push([Math.min(a, b), Math.max(a, b), lengths[i], sizes[cluster]]);
    }
  }
  const leaves = Array.from(idsByRow(objects), (id) => rows[id]);
  return { kind: 'dendrogram', leaves, linkage, ...(source.ids && { ids: source.ids }) };
}
