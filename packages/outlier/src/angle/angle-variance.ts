import type { Pace } from '../shared/object-job.js';

/** The squared distances from the b-th of some objects to those before it. */
export type DistancesToEarlier = (b: number) => Float64Array;

/**
 * The angle-based outlier factor of an apex A: over the pairs B, C, the variance of ⟨AB, AC⟩ / (|AB|²·|AC|²) with the
 * weights 1 / (|AB|·|AC|). Squared distances are enough, as 2⟨AB, AC⟩ = |AB|² + |AC|² − |BC|².
 */
export class AngleVariance {
  /** |AB|² for each B, which the caller fills in. One at 0 makes no angle and is left out. */
  readonly toApex: Float64Array;
  // Both are relative to the nearest B, so that their products neither overflow nor vanish.
  private readonly inverseSquares: Float64Array;
  private readonly weights: Float64Array;
  private readonly sums = { weights: 0, values: 0, squares: 0 };

  constructor(
    capacity: number,
    private readonly between: DistancesToEarlier,
    private readonly onRow: { readonly pace: Pace; readonly stepsPerPair: number },
  ) {
    this.toApex = new Float64Array(capacity);
    this.inverseSquares = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
  }

  /** Over the first `count` of `toApex`. Without any pair it is Infinity, the least outlying of scores. */
  async over(count: number): Promise<number> {
    const { toApex, inverseSquares, weights, sums } = this;
    const { pace, stepsPerPair } = this.onRow;
    let nearest = Infinity;
    for (let b = 0; b < count; b++) if (toApex[b] > 0) nearest = Math.min(nearest, toApex[b]);
    for (let b = 0; b < count; b++) {
      inverseSquares[b] = toApex[b] > 0 ? nearest / toApex[b] : 0;
      weights[b] = Math.sqrt(inverseSquares[b]);
    }

    sums.weights = sums.values = sums.squares = 0;
    const first = weights.findIndex((weight) => weight > 0);
    let shift: number | undefined;
    for (let b = first + 1; b < count; b++) {
      if (weights[b] === 0) continue;
      const row = this.between(b);
      const scale = 0.5 / toApex[b];
      // Values are summed relative to the first, or the small variance of a remote apex would drown in rounding.
      shift ??= (toApex[b] + toApex[first] - row[first]) * scale * inverseSquares[first];
      this.addPairsWith(b, row, shift);
      if (pace.due(b * stepsPerPair)) await pace.checkpoint();
    }
    if (sums.weights === 0) return Infinity;
    return Math.max(0, sums.squares / sums.weights - (sums.values / sums.weights) ** 2) / nearest / nearest;
  }

  private addPairsWith(b: number, row: Float64Array, shift: number): void {
    const { toApex, inverseSquares, weights, sums } = this;
    const own = toApex[b];
    const scale = 0.5 / own;
    let weight = 0;
    let values = 0;
    let squares = 0;
    for (let c = 0; c < b; c++) {
      const value = (own + toApex[c] - row[c]) * scale * inverseSquares[c] - shift;
      const weighted = weights[c] * value;
      weight += weights[c];
      values += weighted;
      squares += weighted * value;
    }
    sums.weights += weights[b] * weight;
    sums.values += weights[b] * values;
    sums.squares += weights[b] * squares;
  }
}
