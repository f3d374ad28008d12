import type { KdTree } from '@kdd/compute';
import type { DenseColumn } from '@kdd/core';
import { defineSearch, type Collector, type Search, type SearchScope, type RangeSweep } from '@kdd/database';
import { isEuclidean, type DenseKernel, type DistanceFunction } from '@kdd/distance';
import { withCopies, type CopyChains } from '../shared/copies.js';
import { confirming, pointsOf, squareOf } from '../shared/euclidean.js';
import { Remainder, sweepOf, type PartialSearch } from '../shared/remainder.js';

export interface KdStructure {
  readonly tree: KdTree;
  /** Whether the points are a distance's Euclidean embedding, and not the data. */
  readonly embedded: boolean;
}

/** What it takes to search boxes under a distance. */
export const hasBoxBounds = ({ toBox, kernel }: DistanceFunction): boolean => !!toBox && !!kernel;

export const copiesOf = ({ ids, nextCopies }: KdTree): CopyChains => ({ originals: ids, next: nextCopies });

export const openKdSearch = (structure: KdStructure, scope: SearchScope): Search =>
  withCopies(copiesOf(structure.tree), searchOriginals(structure, scope));

export const kdSearch = /* @__PURE__ */ defineSearch<KdStructure>('kd-tree', openKdSearch);

export function kdSweep(structure: KdStructure, scope: SearchScope, radius: number): RangeSweep {
  const { search, ...parts } = partialKdSearch(structure, scope);
  return sweepOf(search, { ...parts, radius });
}

export function partialKdSearch(structure: KdStructure, scope: SearchScope): PartialSearch {
  const { ids, starts, ends, seconds, parents } = structure.tree;
  const remainder = new Remainder(parents, scope.data.size);
  for (let node = 0; node < seconds.length; node++) {
    if (seconds[node] === 0) for (let i = starts[node]; i < ends[node]; i++) remainder.add(ids[i], node);
  }
  return { search: searchOriginals(structure, scope, remainder), remainder, copies: copiesOf(structure.tree) };
}

function searchOriginals({ tree, embedded }: KdStructure, scope: SearchScope, remainder?: Remainder): Search {
  const { distance } = scope;
  const queries = scope.queries as DenseColumn;
  if (embedded) {
    const probe = new EuclideanProbe(tree, false, remainder);
    return confirming(traversal(probe, pointsOf(queries, distance), remainder), scope);
  }
  const probe = isEuclidean(distance)
    ? new EuclideanProbe(tree, distance.minkowski?.squared === true, remainder)
    : new GeneralProbe(tree, distance as Required<DistanceFunction>, remainder);
  return traversal(probe, queries, remainder);
}

/** The arithmetic of a search. Its bounds are in a unit of its own, which grows with the distance. */
interface Probe {
  readonly tree: KdTree;
  readonly query: Float64Array;
  boundOf(limit: number): number;
  /** For all points beyond a plane that is `gap` away. */
  toPlane(gap: number): number;
  toNode(node: number): number;
  offerLeaf(node: number, collector: Collector): void;
}

/** Depth first, the query's side of each cut first. */
function traversal(probe: Probe, { values }: DenseColumn, remainder?: Remainder): Search {
  const { query } = probe;
  const { dimensions, height, seconds, axes, cuts } = probe.tree;
  const left = remainder?.left;
  const nodes = new Int32Array(height + 1);
  const bounds = new Float64Array(height + 1);
  return (id, collector) => {
    for (let axis = 0; axis < dimensions; axis++) query[axis] = values[id * dimensions + axis];
    let bound = probe.boundOf(collector.limit);
    nodes[0] = bounds[0] = 0;
    for (let waiting = 1; waiting > 0;) {
      let node = nodes[--waiting];
      if (bounds[waiting] > bound || left?.[node] === 0 || probe.toNode(node) > bound) continue;
      const entered = node;
      while (seconds[node] !== 0 && left?.[node] !== 0) {
        const gap = query[axes[node]] - cuts[node];
        nodes[waiting] = gap < 0 ? seconds[node] : node + 1;
        bounds[waiting++] = probe.toPlane(gap);
        node = gap < 0 ? node + 1 : seconds[node];
      }
      if (left?.[node] === 0 || (node !== entered && probe.toNode(node) > bound)) continue;
      probe.offerLeaf(node, collector);
      bound = probe.boundOf(collector.limit);
    }
  };
}

/** Works on sums of squares, and takes a root only of what it offers. */
class EuclideanProbe implements Probe {
  readonly query: Float64Array;

  constructor(
    readonly tree: KdTree,
    private readonly squared: boolean,
    private readonly remainder?: Remainder,
  ) {
    this.query = new Float64Array(tree.dimensions);
  }

  boundOf(limit: number): number {
    return this.squared ? limit : squareOf(limit);
  }

  toPlane(gap: number): number {
    return gap * gap;
  }

  toNode(node: number): number {
    const { query } = this;
    const { boxes, dimensions } = this.tree;
    let sum = 0;
    for (let axis = 0, i = 2 * node * dimensions; axis < dimensions; axis++, i++) {
      const below = boxes[i] - query[axis];
      const above = query[axis] - boxes[i + dimensions];
      const gap = below > 0 ? below : above > 0 ? above : 0;
      sum += gap * gap;
    }
    return sum;
  }

  offerLeaf(node: number, collector: Collector): void {
    const { query, squared } = this;
    const { ids, points, dimensions, starts, ends } = this.tree;
    const taken = this.remainder?.taken;
    let bound = this.boundOf(collector.limit);
    for (let row = starts[node], end = ends[node]; row < end; row++) {
      let sum = 0;
      for (let axis = 0, i = row * dimensions; axis < dimensions; axis++, i++) {
        const difference = query[axis] - points[i];
        sum += difference * difference;
      }
      if (sum > bound || taken?.[ids[row]] === 1) continue;
      collector.offer(ids[row], squared ? sum : Math.sqrt(sum));
      bound = this.boundOf(collector.limit);
    }
  }
}

class GeneralProbe implements Probe {
  readonly query: Float64Array;

  constructor(
    readonly tree: KdTree,
    private readonly distance: { readonly kernel: DenseKernel; readonly toBox: DenseKernel },
    private readonly remainder?: Remainder,
  ) {
    this.query = new Float64Array(tree.dimensions);
  }

  boundOf(limit: number): number {
    return limit;
  }

  toPlane(): number {
    return 0;
  }

  toNode(node: number): number {
    const { boxes, dimensions } = this.tree;
    return this.distance.toBox(this.query, 0, boxes, 2 * node * dimensions, dimensions);
  }

  offerLeaf(node: number, collector: Collector): void {
    const { ids, points, dimensions, starts, ends } = this.tree;
    for (let row = starts[node]; row < ends[node]; row++) {
      if (this.remainder?.taken[ids[row]] === 1) continue;
      const between = this.distance.kernel(this.query, 0, points, row * dimensions, dimensions);
      if (between <= collector.limit) collector.offer(ids[row], between);
    }
  }
}
