import { lostInSum } from './gauges/gauge.js';
import type { Problem } from './problem.js';

/**
 * The sum of each cluster's rows, in twice the precision of a double.
 * So a row that leaves takes all of itself along, and the order of the moves does not show in a mean.
 */
export class ClusterSums {
  /** Per cluster and feature: the sum, and what rounding took from it. */
  private readonly sums: Float64Array[];
  private readonly totalWeights: Float64Array;

  constructor(private readonly problem: Problem) {
    this.sums = Array.from({ length: problem.k }, () => new Float64Array(2 * problem.rows.dimensions));
    this.totalWeights = new Float64Array(problem.k);
  }

  add(id: number, cluster: number, sign: 1 | -1): void {
    const { rows, weights } = this.problem;
    const { values, dimensions } = rows;
    const sums = this.sums[cluster];
    const weight = weights ? sign * weights[id] : sign;
    this.totalWeights[cluster] += weight;
    if (rows.type === 'dense') {
      for (let feature = 0, i = id * dimensions; feature < dimensions; feature++, i++) {
        addTo(sums, feature, weight * values[i]);
      }
    } else {
      for (let i = rows.offsets[id]; i < rows.offsets[id + 1]; i++) addTo(sums, rows.indices[i], weight * values[i]);
    }
  }

  /** Writes the mean of a cluster that has rows. */
  meanOf(cluster: number, mean: Float64Array): Float64Array {
    const sums = this.sums[cluster];
    const weight = this.totalWeights[cluster];
    for (let feature = 0; feature < mean.length; feature++) {
      mean[feature] = (sums[2 * feature] + sums[2 * feature + 1]) / weight;
    }
    return mean;
  }
}

function addTo(sums: Float64Array, feature: number, value: number): void {
  const before = sums[2 * feature];
  const after = before + value;
  sums[2 * feature] = after;
  sums[2 * feature + 1] += lostInSum(before, value, after);
}
