import { sharedFloat64, sharedUint32, sum } from '@kdd/core';

/** All distances, row after row. Both halves are kept, so that a candidate's distances lie side by side. */
export interface DistanceMatrix {
  readonly size: number;
  readonly values: Float64Array;
}

/** What rating a swap needs to know of each object, in memory that threads share. */
export interface Standing {
  readonly matrix: DistanceMatrix;
  readonly k: number;
  /** The cluster of the nearest medoid. */
  readonly nearest: Uint32Array;
  readonly toNearest: Float64Array;
  readonly toSecond: Float64Array;
}

/** Making `candidate` the medoid of `cluster` changes the total cost by `change`. */
export interface Swap {
  readonly cluster: number;
  readonly candidate: number;
  readonly change: number;
}

/** Changes closer than this share of the cost are equal: rounding must neither pick a swap nor undo one. */
const ROUNDING = 1e-12;

/** The current medoids, and each object's two nearest among them. */
export class Medoids {
  readonly ids: number[];
  readonly standing: Standing;
  /** The least change that counts. */
  tolerance: number;
  private readonly second: Uint32Array;

  constructor(matrix: DistanceMatrix, start: readonly number[]) {
    const { size } = matrix;
    this.ids = [...start];
    this.second = new Uint32Array(size);
    const [toNearest, toSecond] = [sharedFloat64(size), sharedFloat64(size)];
    this.standing = { matrix, k: start.length, nearest: sharedUint32(size), toNearest, toSecond };
    for (let id = 0; id < size; id++) this.reassign(id);
    this.tolerance = ROUNDING * sum(toNearest);
  }

  apply({ cluster, candidate }: Swap): void {
    const { matrix, nearest, toNearest } = this.standing;
    this.ids[cluster] = candidate;
    for (let id = 0; id < matrix.size; id++) {
      if (nearest[id] === cluster || this.second[id] === cluster) this.reassign(id);
      else this.offer(id, cluster);
    }
    this.tolerance = ROUNDING * sum(toNearest);
  }

  private reassign(id: number): void {
    const { k, toNearest, toSecond } = this.standing;
    toNearest[id] = toSecond[id] = Infinity;
    for (let cluster = 0; cluster < k; cluster++) this.offer(id, cluster);
  }

  private offer(id: number, cluster: number): void {
    const { matrix, nearest, toNearest, toSecond } = this.standing;
    const distance = matrix.values[this.ids[cluster] * matrix.size + id];
    if (distance >= toSecond[id]) return;
    const leads = distance < toNearest[id];
    this.second[id] = leads ? nearest[id] : cluster;
    toSecond[id] = leads ? toNearest[id] : distance;
    if (!leads) return;
    nearest[id] = cluster;
    toNearest[id] = distance;
  }
}
