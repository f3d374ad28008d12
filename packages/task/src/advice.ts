import { featureNamesOf, quote, sum, type Column, type DenseColumn, type Result } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { AutomaticEvaluation, NoAutomaticEvaluation, type Evaluator } from '@kdd/evaluation';

const SAMPLE_ROWS = 256;
const MOST_FEATURES = 100;
const RULING_SHARE = 0.99;

/** A note for when scores were asked for and none came, as a silhouette of outliers. */
export function noteOnScores(results: readonly Result[], evaluators: readonly Evaluator[]): string | undefined {
  const automatic = [AutomaticEvaluation.definition, NoAutomaticEvaluation.definition];
  const named = evaluators.map(({ definition }) => definition).filter((definition) => !automatic.includes(definition));
  if (named.length === 0 || results.some(({ evaluation }) => evaluation)) return undefined;
  return `${named.map(({ name }) => name).join(' and ')} gave no score for a result like this. "kdd list evaluator" shows the choice.`;
}

/** A note for when one column, such as an income beside an age, decides an algorithm's distances alone. */
export function noteOnScale(data: Column, algorithms: readonly Algorithm[]): string | undefined {
  if (data.type !== 'dense' || data.dimensions > MOST_FEATURES || !algorithms.some(addsUpFeatures)) return undefined;
  const variances = Array.from({ length: data.dimensions }, (_, feature) => sampledVariance(data, feature));
  const largest = Math.max(...variances);
  const othersVary = variances.filter((variance) => variance > 0).length > 1;
  if (!othersVary || !(largest > RULING_SHARE * sum(variances))) return undefined;
  const name = quote(featureNamesOf(data)[variances.indexOf(largest)]);
  return `${name} has over 99% of the variance, so the other features hardly count. -dbc.filter standardize evens them out.`;
}

function addsUpFeatures({ options }: Algorithm): boolean {
  const { name = '' } = (options.distance as Distance | undefined)?.definition ?? {};
  return name.startsWith('minkowski.') && !name.includes('Weighted');
}

function sampledVariance({ values, size, dimensions }: DenseColumn, feature: number): number {
  const count = Math.min(size, SAMPLE_ROWS);
  const sample = Array.from(
    { length: count },
    (_, at) => values[Math.floor((at * size) / count) * dimensions + feature],
  );
  const mean = sum(sample) / count;
  return sum(sample.map((value) => (value - mean) ** 2)) / count;
}
