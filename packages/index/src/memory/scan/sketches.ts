import type { IntegerRows } from '@kdd/compute';
import type { Steps } from '../shared/steps.js';
import { createRows } from './grid.js';

// A sketch has one value for each group of correlated features. The groups do not overlap and their weights have
// length 1, so this is an orthogonal projection: up to rounding, two sketches are never farther apart than their rows.

const FEATURES_A_GROUP = 7;
const MOST_GROUPS = 128;
const SAMPLE = 96;
const ROUNDS = 2;
const ROWS_A_STEP = 64;

/** Twice what rounding can move a sketch, and a little more. */
const ROUNDING = Math.sqrt(MOST_GROUPS) + 0.01;

/** Rows whose squared distance is below `limit` have sketches whose squared distance is below this. */
export function sketchLimit(limit: number): number {
  const reach = Math.sqrt(limit) + ROUNDING;
  return Math.min(2 ** 31 - 1, Math.ceil(reach * reach));
}

export function* sketchRows(rows: IntegerRows): Steps<IntegerRows> {
  const size = rows.squares.length;
  const groups = Math.min(MOST_GROUPS, 8 * Math.ceil(rows.width / FEATURES_A_GROUP / 8));
  const grouping = yield* groupFeatures(sampleFeatures(rows), groups);
  const sketches = createRows(size, groups);
  const sums = new Float64Array(groups);
  for (let row = 0; row < size; row++) {
    project(rows.values.subarray(row * rows.width, (row + 1) * rows.width), grouping, sums);
    for (let group = 0; group < groups; group++) {
      const value = Math.floor(sums[group] + 0.5);
      sketches.values[row * groups + group] = value;
      sketches.squares[row] += value * value;
    }
    if (row % ROWS_A_STEP === 0) yield row;
  }
  return sketches;
}

/** Per feature. */
interface Grouping {
  readonly groupOf: Int32Array;
  readonly weights: Float64Array;
}

function project(row: Int16Array, { groupOf, weights }: Grouping, sums: Float64Array): void {
  sums.fill(0);
  for (let feature = 0; feature < row.length; feature++) sums[groupOf[feature]] += weights[feature] * row[feature];
}

/** Each feature's values in a sample of the rows, less their mean. */
function sampleFeatures({ values, width, squares }: IntegerRows): Float64Array[] {
  return Array.from({ length: width }, (_, feature) => {
    const column = new Float64Array(SAMPLE);
    let mean = 0;
    for (let i = 0; i < SAMPLE; i++) {
      mean += (column[i] = values[Math.floor((i * squares.length) / SAMPLE) * width + feature]) / SAMPLE;
    }
    for (let i = 0; i < SAMPLE; i++) column[i] -= mean;
    return column;
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < SAMPLE; i++) sum += a[i] * b[i];
  return sum;
}

/** Like k-means with lines for centres: each feature joins the line that explains most of it. */
function* groupFeatures(features: readonly Float64Array[], groups: number): Steps<Grouping> {
  const groupOf = new Int32Array(features.length);
  const weights = new Float64Array(features.length);
  let lines = Array.from(
    { length: groups },
    (_, group) => features[Math.floor(((group + 0.5) * features.length) / groups)],
  );
  for (let round = 0; round < ROUNDS; round++) {
    const lengths = lines.map((line) => Math.sqrt(dot(line, line)) || 1);
    const refitted = lines.map(() => new Float64Array(SAMPLE));
    for (const [feature, column] of features.entries()) {
      weights[feature] = 0;
      for (let group = 0; group < groups; group++) {
        const weight = dot(column, lines[group]) / lengths[group];
        if (Math.abs(weight) <= Math.abs(weights[feature])) continue;
        weights[feature] = weight;
        groupOf[feature] = group;
      }
      for (let i = 0; i < SAMPLE; i++) refitted[groupOf[feature]][i] += weights[feature] * column[i];
      yield 0;
    }
    lines = refitted;
  }
  const squares = new Float64Array(groups);
  weights.forEach((weight, feature) => (squares[groupOf[feature]] += weight * weight));
  return { groupOf, weights: weights.map((weight, feature) => weight / (Math.sqrt(squares[groupOf[feature]]) || 1)) };
}
