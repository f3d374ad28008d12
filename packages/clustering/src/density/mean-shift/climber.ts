import { NOISE, type DenseColumn, type IdRange, type JobContext } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';
import { asColumn, distanceBetween, Modes, type Mode } from './modes.js';
import type { KernelShape } from './shapes.js';

// Worker threads load this file, so nothing that it imports may import zod.

export const MOST_STEPS = 1000;
/** In bandwidths. */
const SHORTEST_STEP = 1e-10;
/** Under a metric, a search this much wider than the bandwidth serves many steps. */
const SLACK = 1.25;
const DISTANCES_BETWEEN_CHECKPOINTS = 2 ** 14;

export interface Landscape {
  readonly data: DenseColumn;
  readonly distance: DistanceFunction;
  readonly bandwidth: number;
  readonly shape: KernelShape;
}

/** The objects within `searchRadius` of a position, by rising id, so that sums do not depend on an index. */
export type Around = (position: Float64Array) => Uint32Array;

/** Where the objects of one range went. */
export interface Climbs {
  readonly modes: readonly Mode[];
  /** Per object, its index in `modes`, or −1 for noise. */
  readonly modeOf: Int32Array;
}

export const searchRadius = ({ distance, bandwidth }: Landscape): number => (distance.metric ? SLACK : 1) * bandwidth;

/** Moves objects uphill to their modes. */
export class Climber {
  /** Where the last search was, and what it found. */
  private searched?: { readonly position: Float64Array; readonly ids: Uint32Array };
  private work = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly around: Around,
    private readonly context: JobContext,
  ) {}

  async climbAll({ start, end }: IdRange): Promise<Climbs> {
    const modes = new Modes(this.landscape.distance, this.landscape.bandwidth);
    const modeOf = new Int32Array(end - start);
    for (let id = start; id < end; id++) modeOf[id - start] = await this.climb(id, modes);
    return { modes: modes.list, modeOf };
  }

  private async climb(id: number, modes: Modes): Promise<number> {
    const { data, distance, bandwidth } = this.landscape;
    let position: Float64Array = data.values.slice(id * data.dimensions, (id + 1) * data.dimensions);
    for (let steps = 1; ; steps++) {
      if (this.work > DISTANCES_BETWEEN_CHECKPOINTS) {
        this.work = 0;
        await this.context.checkpoint();
      }
      const { mean, inRange, nearest } = this.shift(position);
      if (steps === 1 && inRange <= 1) return NOISE;
      const known = modes.find(position, [nearest]);
      if (known !== undefined) return known;
      const converged =
        mean.every((value, feature) => value === position[feature]) ||
        distanceBetween(distance, position, mean) < SHORTEST_STEP * bandwidth;
      if (converged || steps === MOST_STEPS) return modes.add({ position: mean, nearest, steps, converged });
      position = mean;
    }
  }

  /** The weighted mean of the objects within the bandwidth. It sums offsets, which stay precise far from the origin. */
  private shift(position: Float64Array): { mean: Float64Array; inRange: number; nearest: number } {
    const { data, distance, bandwidth, shape } = this.landscape;
    const { values, dimensions } = data;
    const ids = this.candidates(position);
    const measure = distance.bind(asColumn(position), data);
    const mean = new Float64Array(dimensions);
    let total = 0;
    let inRange = 0;
    let nearest = 0;
    let least = Infinity;
    for (let i = 0; i < ids.length; i++) {
      const between = measure(0, ids[i]);
      if (between > bandwidth) continue;
      if (between < least) {
        least = between;
        nearest = ids[i];
      }
      const weight = shape(between / bandwidth);
      for (let j = 0, at = ids[i] * dimensions; j < dimensions; j++) mean[j] += weight * (values[at + j] - position[j]);
      total += weight;
      inRange++;
    }
    for (let j = 0; j < dimensions; j++) mean[j] = position[j] + (total > 0 ? mean[j] / total : 0);
    this.work += ids.length;
    return { mean, inRange, nearest };
  }

  private candidates(position: Float64Array): Uint32Array {
    if (this.searched && this.covers(this.searched.position, position)) return this.searched.ids;
    this.searched = { position, ids: this.around(position) };
    this.work += this.landscape.data.size;
    return this.searched.ids;
  }

  /** Whether, by the triangle inequality, the search at `centre` found all within the bandwidth of `position`. */
  private covers(centre: Float64Array, position: Float64Array): boolean {
    const { distance, bandwidth } = this.landscape;
    if (!distance.metric) return false;
    const { of, error } = distance.metric;
    const needed = of(distanceBetween(distance, centre, position)) + of(bandwidth) + 3 * error;
    return needed * (1 + 1e-9) <= of(searchRadius(this.landscape));
  }
}
