import { positionsOfLargest, type NumberVector, type RunContext } from '@kdd/core';
import { numberColumn, shorten } from '../columns.js';
import type { NumberColumn } from '../model.js';

type Vectors = readonly (NumberVector | undefined)[];

const MOST_FEATURES = 40;
/** About 4 MB, if the values do not compress. */
const MOST_VALUES = 800_000;
const ROWS_FOR_SPREAD = 2000;
const FEATURES_NAMED = 6;

/** The features that there is room for, in their own order: those that vary most. */
export async function featureColumns(
  vectors: Vectors,
  names: readonly string[],
  context: RunContext,
): Promise<NumberColumn[]> {
  const room = Math.min(MOST_FEATURES, Math.max(2, Math.floor(MOST_VALUES / vectors.length)));
  const features =
    names.length <= room
      ? [...names.keys()]
      : positionsOfLargest(await variances(vectors, names.length, context), room);
  const columns: NumberColumn[] = [];
  for (const feature of features.sort((a, b) => a - b)) {
    const values = vectors.map((vector) => vector?.get(feature) ?? null);
    columns.push(numberColumn(featureTitle(names, feature), values));
    await context.checkpoint();
  }
  return columns;
}

/** An unnamed feature goes by its index, which alone would not read as a name. */
export const featureTitle = (names: readonly string[], feature: number): string =>
  names[feature] === String(feature) ? `feature ${feature}` : names[feature];

async function variances(vectors: Vectors, dimensions: number, context: RunContext): Promise<Float64Array> {
  const stride = Math.ceil(vectors.length / ROWS_FOR_SPREAD);
  const sample = vectors.filter((vector) => vector !== undefined).filter((_, at) => at % stride === 0);
  const [sums, squares] = [new Float64Array(dimensions), new Float64Array(dimensions)];
  await context.forEach('Writing', sample.length, (row) =>
    sample[row].forEachNonZero((feature, value) => {
      sums[feature] += value;
      squares[feature] += value * value;
    }),
  );
  return squares.map((square, feature) => square - sums[feature] ** 2 / sample.length);
}

/** For each sparse row, the names of its largest values. */
export async function largestFeatures(
  vectors: Vectors,
  names: readonly string[],
  context: RunContext,
): Promise<string[]> {
  const lists: string[] = [];
  await context.forEach('Writing', vectors.length, (row) => {
    const [features, sizes]: number[][] = [[], []];
    vectors[row]?.forEachNonZero((feature, value) => {
      features.push(feature);
      sizes.push(Math.abs(value));
    });
    const largest = positionsOfLargest(sizes, FEATURES_NAMED);
    lists.push(largest.map((at) => shorten(names[features[at]])).join(', '));
  });
  return lists;
}
