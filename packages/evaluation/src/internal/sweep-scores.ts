import { isVectorColumn, type ClusteringResult, type Evaluation } from '@kdd/core';
import {
  CosineDistance,
  distanceKind,
  EuclideanDistance,
  isEuclidean,
  LevenshteinDistance,
  type Distance,
} from '@kdd/distance';
import { isComponent } from '@kdd/parameters';
import type { EvaluatorContext } from '../evaluator.js';
import { DaviesBouldinIndex } from './davies-bouldin.js';
import { noiseShareOf } from './partition.js';
import { Silhouette } from './silhouette.js';
import { VarianceRatioCriterion } from './variance-ratio.js';

const LEAST_SAMPLE = 500;
/** What the scores may cost, in distances for each row: about one pass of k-means. */
const DISTANCES_PER_ROW = 9;
/** A few tight clusters in a sea of noise score well by any measure of compactness, so they get no score. */
const MOST_NOISE = 0.5;

/** The scores that need no labels, by which the results of a sweep can be ranked. */
export async function sweepScores(result: ClusteringResult, context: EvaluatorContext): Promise<Evaluation> {
  const { bic } = result as { readonly bic?: unknown };
  return { ...(await compactness(result, context)), ...(typeof bic === 'number' && { bic }) };
}

async function compactness(result: ClusteringResult, context: EvaluatorContext): Promise<Evaluation> {
  const noiseShare = noiseShareOf(result);
  const noise: Evaluation = noiseShare > 0 ? { noiseShare } : {};
  if (noiseShare > MOST_NOISE) {
    context.note('A result that is mostly noise gets no silhouette.');
    return noise;
  }
  const clusters = result.clusters.filter(({ size }) => size > 0).length;
  if (clusters < 2) return noise;

  const noiseHandling = 'IGNORE_NOISE';
  const distance = distanceOf(result, context);
  const sampleSize = Math.max(LEAST_SAMPLE, Math.ceil(Math.sqrt(DISTANCES_PER_ROW * context.relation.size)));
  const { silhouette } = (await Silhouette({ distance, noiseHandling, sampleSize }).evaluate(context)) ?? {};
  const scores: Evaluation = silhouette === undefined ? {} : { silhouette };
  if (!isEuclidean(distance)) {
    context.note(`The silhouette uses ${distance.definition.name}.`);
    return { ...scores, ...noise };
  }
  // The silhouette's note on noise stands for these too.
  const quietly = { ...context, note: context.debug };
  return {
    ...scores,
    ...(await VarianceRatioCriterion({ noiseHandling }).evaluate(quietly)),
    ...(clusters <= sampleSize && (await DaviesBouldinIndex({ noiseHandling }).evaluate(quietly))),
  };
}

/** The distance that the algorithm went by. A squared one would inflate the silhouette, so its root stands in. */
function distanceOf({ clusters }: ClusteringResult, { algorithm, relation }: EvaluatorContext): Distance {
  if (clusters.some(({ centroid }) => centroid)) return CosineDistance();
  const own = Object.values(algorithm?.options ?? {}).find(isDistance);
  if (own && !isEuclidean(own)) return own;
  return isVectorColumn(relation.data) ? EuclideanDistance() : LevenshteinDistance();
}

const isDistance = (value: unknown): value is Distance =>
  isComponent(value) && value.definition.kind.name === distanceKind.name;
