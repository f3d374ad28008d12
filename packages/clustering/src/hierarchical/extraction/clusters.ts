import { clustering, NOISE, type DendrogramClustering, type DendrogramModel, type RowMapping } from '@kdd/core';
import { leavesById } from '../dendrogram.js';
import { NONE, type Nodes } from './nodes.js';

/**
 * The clustering whose clusters are the marked nodes. A row belongs to the lowest one above it, or else is noise.
 * Clusters are numbered by their first rows, and those without rows of their own come last.
 */
export function clustersAt(objects: RowMapping, nodes: Nodes, marked: Uint8Array): DendrogramClustering {
  const { parents, root, leafCount, dendrogram } = nodes;
  const owners = new Int32Array(root + 1);
  const ownerAbove = (node: number): number => (node === root ? NONE : owners[parents[node]]);
  for (let node = root; node >= 0; node--) owners[node] = marked[node] ? node : ownerAbove(node);

  const numbers = new Int32Array(root + 1).fill(NONE);
  const tops: number[] = [];
  const enlist = (node: number): void => {
    if (node !== NONE && numbers[node] === NONE) numbers[node] = tops.push(node) - 1;
  };
  for (let leaf = 0; leaf < leafCount; leaf++) enlist(owners[leaf]);
  for (let node = leafCount; node <= root; node++) if (marked[node]) enlist(node);

  const models = tops.map((node): DendrogramModel => {
    const around = ownerAbove(node);
    return { node, height: nodes.heightOf(node), ...(around !== NONE && { parent: numbers[around] }) };
  });
  const clusterOf = new Int32Array(leavesById(objects));
  for (let id = 0; id < leafCount; id++) {
    const owner = owners[clusterOf[id]];
    clusterOf[id] = owner === NONE ? NOISE : numbers[owner];
  }
  return { ...clustering(objects, clusterOf, models), dendrogram };
}
