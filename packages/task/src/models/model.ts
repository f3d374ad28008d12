import {
  isClusteringResult,
  isVectorColumn,
  KddError,
  type Bundle,
  type ClusteringResult,
  type Column,
  type Result,
  type Source,
} from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import type { FittedFilter } from '@kdd/datasource';
import { toRecipe, type Recipe } from '@kdd/parameters';
import { mapVectors, restoreVectors } from './vectors.js';

export const MODEL_FORMAT = 'kdd-model';
export const MODEL_VERSION = 1;

/** All that it takes to label new rows as a fit would. It is plain data, which survives `JSON.stringify`. */
export interface Model {
  readonly format: 'kdd-model';
  readonly version: number;
}

/** The training data as it was read, before the filters. */
export interface InputShape {
  readonly type: Column['type'];
  /** Their names, or their number if they have none. */
  readonly features: readonly string[] | number;
  readonly columns?: Source['columns'];
  readonly fillValues?: Source['fillValues'];
}

/** The whole of a model. It is not public, so that a later version can change it and migrate the old. */
export interface ModelContent extends Model {
  readonly input: InputShape;
  readonly filters: readonly { readonly filter: Recipe; readonly state?: unknown }[];
  /** After the filters. */
  readonly features: readonly string[];
  readonly algorithm: Recipe;
  /** The algorithm's result, without what concerns single rows. */
  readonly fit: { readonly kind: 'clustering'; readonly clusters: readonly object[] };
}

export interface Training {
  readonly input: InputShape;
  readonly fitted: readonly FittedFilter[];
}

export function describeInput({ data, source }: Bundle): InputShape {
  const features = isVectorColumn(data) ? (data.featureNames ?? data.dimensions) : 0;
  return {
    type: data.type,
    features,
    fillValues: source.fillValues,
    columns: data.type === 'dense' || data.type === 'documents' ? source.columns : undefined,
  };
}

export function requirePredictor<R extends Result>(algorithm: Algorithm<R>): NonNullable<Algorithm<R>['predict']> {
  if (algorithm.predict) return algorithm.predict.bind(algorithm);
  throw new KddError('KDD_PARAMETER', `${algorithm.definition.name} makes no model that could label new rows.`, {
    remedy: 'Use a method with centres, such as kmeans or Ellipsoidal.',
  });
}

const OF_THE_TRAINING_ROWS = new Set([
  'assignment',
  'ids',
  'evaluation',
  'batch',
  'swept',
  'bestBy',
  'typicalRows',
  'medoidRow',
  'probabilities',
]);

const withoutRows = (part: object): object =>
  Object.fromEntries(Object.entries(part).filter(([key]) => !OF_THE_TRAINING_ROWS.has(key)));

export function createModel(
  {
    algorithm,
    result,
    features,
  }: { readonly algorithm: Algorithm; readonly result: Result; readonly features: readonly string[] },
  { input, fitted }: Training,
): ModelContent {
  requirePredictor(algorithm);
  if (!isClusteringResult(result))
    throw new KddError(
      'KDD_PARAMETER',
      `Only a clustering can be saved as a model, not a result of kind "${result.kind}".`,
    );
  const clusters = result.clusters.map((cluster) =>
    mapVectors(withoutRows(cluster), ({ indices, values }) => ({
      indices: Array.from(indices),
      values: Array.from(values),
    })),
  );
  return {
    format: MODEL_FORMAT,
    version: MODEL_VERSION,
    input,
    filters: fitted
      .filter(({ filter }) => !filter.selectsRows)
      .map(({ filter, state }) => ({ filter: toRecipe(filter), state })),
    features,
    algorithm: toRecipe(algorithm),
    fit: { ...withoutRows(result), kind: result.kind, clusters },
  };
}

/** The model's result as its algorithm made it, but with no rows. */
export function fitOf({ fit, features }: ModelContent): ClusteringResult {
  return restoreVectors({ ...fit, assignment: [] } as ClusteringResult, features);
}
