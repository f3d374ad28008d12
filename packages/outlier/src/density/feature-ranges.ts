import { listSome, plural, quote, vectorAt, type VectorColumn } from '@kdd/core';
import { requireFinite, type AlgorithmContext } from '@kdd/database';

export interface FeatureRanges {
  readonly minima: Float64Array;
  readonly maxima: Float64Array;
  /** How many objects have a 0 for each feature. */
  readonly zeros: Uint32Array;
}

/** Each feature's range. It refuses values that are not finite, and tells the user of features that never vary. */
export async function inspectFeatures(method: string, context: AlgorithmContext<VectorColumn>): Promise<FeatureRanges> {
  const { relation, forEach, note, warn } = context;
  const { data, size, dimensions } = relation;
  requireFinite(relation);
  const minima = new Float64Array(dimensions).fill(Infinity);
  const maxima = new Float64Array(dimensions).fill(-Infinity);
  const zeros = new Uint32Array(dimensions).fill(size);
  const include = (feature: number, value: number): void => {
    minima[feature] = Math.min(minima[feature], value);
    maxima[feature] = Math.max(maxima[feature], value);
  };
  const includeNonZero = (feature: number, value: number): void => {
    include(feature, value);
    zeros[feature]--;
  };
  await forEach('Finding ranges', size, (id) => vectorAt(data, id).forEachNonZero(includeNonZero));
  zeros.forEach((count, feature) => count > 0 && include(feature, 0));

  const constant = relation.featureNames.filter((_, feature) => minima[feature] === maxima[feature]);
  if (constant.length === dimensions) {
    warn(`All ${plural(size, 'row')} are duplicates, so ${method} scores them alike. Check which columns were read.`);
  } else if (constant.length > 0 && data.type === 'dense') {
    note(
      `${method} ignores ${plural(constant.length, 'constant column')}: ${listSome(constant.map((name) => quote(name)))}.`,
    );
  }
  return { minima, maxima, zeros };
}
