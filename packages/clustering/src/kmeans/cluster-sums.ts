import { createCompensatedSums, type CompensatedSums } from '@kdd/compute';
import type { Problem } from './problem.js';

/**
 * The sum of each cluster's rows, in twice the precision of a double.
 * So a row that leaves takes all of itself along, and the order of the moves does not show in a mean.
 */
export class ClusterSums {
  private readonly sums: CompensatedSums;
  private readonly weights?: Float64Array;
  private readonly totalWeights: Float64Array;

  constructor({ rows, k, weights }: Problem) {
    this.sums = createCompensatedSums(rows, k);
    this.weights = weights;
    this.totalWeights = new Float64Array(k);
  }

  add(id: number, cluster: number, sign: 1 | -1): void {
    const weight = this.weights ? sign * this.weights[id] : sign;
    this.totalWeights[cluster] += weight;
    this.sums.add(id, cluster, weight);
  }

  /** Writes the mean of a cluster that has rows. */
  meanOf(cluster: number, mean: Float64Array): Float64Array {
    this.sums.divide(cluster, this.totalWeights[cluster], mean);
    return mean;
  }
}
