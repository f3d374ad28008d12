import type { Column } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';

const PROBES = 16;
/** The dimension is estimated from this many nearest of the sample. */
const NEAREST = 8;
/** Below this rank, counts are extrapolated. It is low, so that it seldom lies outside a small cluster. */
const ANCHOR = 2;
const OBJECTS_A_SAMPLED = 32;
const SMALLEST_SAMPLE = 256;
const LARGEST_SAMPLE = 4096;
/** Where all distances tie, the estimate would be infinite. */
const MOST_DIMENSIONS = 100;

export const featuresOf = (data: Column): number => ('dimensions' in data ? data.dimensions : Infinity);

/** What lies around one object, judging by a sample of the others. */
export class Probe {
  constructor(
    private readonly sortedDistances: Float64Array,
    /** How many objects a sampled one stands for. */
    private readonly weight: number,
    /** The count within a radius grows with this power of it. */
    private readonly dimension: number,
  ) {}

  /** The radius that holds most objects. */
  get extent(): number {
    return this.sortedDistances[Math.floor(0.9 * this.sortedDistances.length)];
  }

  countWithin(radius: number): number {
    const { sortedDistances: distances, weight, dimension } = this;
    if (radius < distances[ANCHOR - 1]) return weight * ANCHOR * (radius / distances[ANCHOR - 1]) ** dimension;
    let count = ANCHOR;
    for (let step = LARGEST_SAMPLE; step >= 1; step /= 2) if (distances[count + step - 1] <= radius) count += step;
    return weight * count;
  }

  radiusOf(count: number): number {
    const { sortedDistances: distances, weight, dimension } = this;
    const rank = Math.min(distances.length, Math.ceil(count / weight));
    if (rank >= ANCHOR || distances[rank - 1] === 0) return distances[rank - 1];
    return distances[ANCHOR - 1] * (count / ANCHOR / weight) ** (1 / dimension);
  }
}

const surveys = new WeakMap<Column, WeakMap<DistanceFunction, readonly Probe[]>>();

/** Probes all over the data, in terms of the distance's metric if it has one. None if the objects are too few. */
export function surveyOf(data: Column, distance: DistanceFunction): readonly Probe[] {
  const known = surveys.get(data) ?? new WeakMap<DistanceFunction, readonly Probe[]>();
  const survey = known.get(distance) ?? (data.size > NEAREST ? takeSurvey(data, distance) : []);
  surveys.set(data, known.set(distance, survey));
  return survey;
}

function takeSurvey(data: Column, distance: DistanceFunction): Probe[] {
  const measure = distance.bind(data, data);
  const { metric } = distance;
  const others = data.size - 1;
  const sampled = Math.min(others, LARGEST_SAMPLE, Math.max(SMALLEST_SAMPLE, Math.ceil(others / OBJECTS_A_SAMPLED)));
  const samples = Array.from({ length: PROBES }, (_, probe) => {
    const query = Math.floor(((probe + 0.5) * data.size) / PROBES);
    const distances = new Float64Array(sampled);
    for (let i = 0; i < sampled; i++) {
      const between = measure(query, (query + 1 + Math.floor((i * others) / sampled)) % data.size);
      distances[i] = metric ? metric.of(between) : between;
    }
    return distances.sort();
  });
  // The median is not misled by probes whose cluster has too few in the sample.
  const dimension = Math.min(featuresOf(data), Float64Array.from(samples, localDimension).sort()[PROBES >> 1]);
  return samples.map((distances) => new Probe(distances, others / sampled, dimension));
}

/** The maximum-likelihood estimate of Levina and Bickel (NIPS 2004). */
function localDimension(sortedDistances: Float64Array): number {
  const first = sortedDistances.findIndex((between) => between > 1e-14);
  if (first < 0) return 1;
  const nearest = sortedDistances.subarray(first, first + NEAREST);
  const logs = nearest.reduce((total, between) => total + Math.log(nearest[nearest.length - 1] / between), 0);
  return Math.max(1, Math.min(MOST_DIMENSIONS, (nearest.length - 1) / logs || 1));
}
