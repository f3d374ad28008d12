import {
  sharedArray,
  sharedFloat64,
  sharedUint32,
  type Column,
  type Keyed,
  type NumberArray,
  type NumberArrayType,
} from '@kdd/core';
import type { DistanceFunction, Measure, MetricView } from '@kdd/distance';
import type { Copies } from '../shared/copies.js';
import type { Steps } from '../shared/steps.js';

/**
 * A tree of balls around pivot objects, as plain data: what VP and cover trees have in common. The root is node 0.
 * A child may have its parent's pivot. Lengths are in the unit of the distance's `metric`.
 */
export interface MetricTree {
  readonly copies: Copies;
  readonly pivots: Uint32Array;
  readonly parents: Uint32Array;
  /** A node's children run from its entry up to the next node's. */
  readonly firstChildren: Uint32Array;
  /** How far from a node's pivot its objects lie at most. */
  readonly radii: Float64Array;
  /** A leaf holds, besides its pivot, the `members` from its start up to its end. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly members: Uint32Array;
  /** What lets a search skip an object or a node without measuring it. */
  readonly shortcuts?: {
    /** Per member: how far it is from its leaf's pivot. */
    readonly toPivot: Float64Array;
    /** Per node: how near to its parent's pivot and how far from it its objects lie. */
    readonly nearest: Float64Array;
    readonly farthest: Float64Array;
  };
}

/** A node while the tree grows. Its other objects are a range of the builder's ids. */
export interface GrowingNode {
  readonly pivot: number;
  readonly start: number;
  readonly end: number;
  readonly nearest: number;
  readonly farthest: number;
}

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Shares out a node's objects among children, or gives none for a leaf. */
export type Divide = (node: GrowingNode, radius: number) => Steps<GrowingNode[]>;

export const DISTANCES_A_STEP = 64;

/** Holds the objects that are being arranged. Their keys are their distances to the pivot of the node they are in. */
export class TreeBuilder implements Keyed {
  readonly ids: Uint32Array;
  readonly keys: Float64Array;
  /** How many objects have their final place. */
  placed = 0;
  private readonly measure: Measure;
  private readonly metric: MetricView;

  constructor(
    data: Column,
    distance: DistanceFunction,
    private readonly copies: Copies,
  ) {
    this.ids = sharedUint32(copies.originals.length);
    this.ids.set(copies.originals);
    this.keys = sharedFloat64(this.ids.length);
    this.measure = distance.bind(data, data);
    this.metric = distance.metric as MetricView;
  }

  between(a: number, b: number): number {
    return this.metric.of(this.measure(a, b));
  }

  /** The smallest and the largest key in a range. An overflown distance says nothing about how small the true one is. */
  extent({ start, end }: Range): Pick<GrowingNode, 'nearest' | 'farthest'> {
    let nearest = Infinity;
    let farthest = 0;
    for (let i = start; i < end; i++) {
      if (this.keys[i] < nearest) nearest = this.keys[i];
      if (this.keys[i] > farthest) farthest = this.keys[i];
    }
    return { nearest: nearest === Infinity ? 0 : nearest, farthest };
  }

  /** A node whose pivot is the first object of a range. */
  *around({ start, end }: Range): Steps<GrowingNode> {
    const node = { pivot: this.ids[start], start: start + 1, end, ...this.extent({ start, end }) };
    for (let i = node.start; i < end; i++) {
      this.keys[i] = this.between(node.pivot, this.ids[i]);
      if (i % DISTANCES_A_STEP === 0) yield this.placed;
    }
    return node;
  }

  /** Divides one node after another, level by level, which puts each one's children side by side. */
  *grow(root: GrowingNode, divide: Divide): Steps<MetricTree> {
    const nodes = [root];
    const parents = [0];
    const firstChildren: number[] = [];
    const radii: number[] = [];
    const ends: number[] = [];
    for (let number = 0; number < nodes.length; number++) {
      const node = nodes[number];
      const radius = this.extent(node).farthest;
      const children = yield* divide(node, radius);
      firstChildren.push(nodes.length);
      radii.push(radius);
      ends.push(children.length > 0 ? node.start : node.end);
      for (const child of children) parents[nodes.push(child) - 1] = number;
      if (children.length === 0) this.placed += node.end - node.start + 1;
    }
    const field = (name: keyof GrowingNode): number[] => nodes.map((node) => node[name]);
    const [whole, real] = [sharing<Uint32Array>(Uint32Array), sharing<Float64Array>(Float64Array)];
    return {
      copies: this.copies,
      pivots: whole(field('pivot')),
      parents: whole(parents),
      firstChildren: whole([...firstChildren, nodes.length]),
      radii: real(radii),
      starts: whole(field('start')),
      ends: whole(ends),
      members: this.ids,
      shortcuts: { toPivot: this.keys, nearest: real(field('nearest')), farthest: real(field('farthest')) },
    };
  }
}

function sharing<T extends NumberArray>(type: NumberArrayType<T>): (values: readonly number[]) => T {
  return (values) => {
    const array = sharedArray(type, values.length);
    array.set(values);
    return array;
  };
}
