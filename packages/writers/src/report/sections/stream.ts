import { isClusteringResult, measureTitle, NOISE, positionsOfLargest, sum, type ClusteringResult } from '@kdd/core';
import type { BatchReport } from '../../report.js';
import { viewOf } from '../../views/index.js';
import { clusterCategories } from '../cluster-marks.js';
import { clusterColumn, numberColumn, shorten, textColumn } from '../columns.js';
import { NEUTRAL_MARK } from '../marks.js';
import type { Content } from '../markup.js';
import type { Category } from '../model.js';
import { baseName, block, legend } from '../parts.js';
import type { Scope } from './scope.js';
import { strongest, termWeights } from './topics.js';

/** As many as there are colours, since a bar has no shape to tell two of one colour apart. */
const MOST_SERIES = 7;
const MOST_BARS = 400;
const MOST_CHANGES = 5000;
const TERMS_SHOWN = 5;
/** A smaller gain, as a share of the cluster's strongest term, is chance. */
const LEAST_GAIN = 0.1;

/** How the results went from batch to batch. */
export function streamBlocks(scope: Scope): Content {
  const results = scope.report.batches.map((batch) => batch.results[scope.position]);
  if (!results.every(isClusteringResult)) return batchesBlock(scope);
  const categories = clusterCategories(scope.report.batches, scope.position);
  return [
    timelineBlock(results, categories, scope),
    risingTermsBlock(results, categories, scope),
    results.some(({ evaluation }) => evaluation) && batchesBlock(scope),
  ];
}

function batchesBlock({ report: { batches }, position, figures }: Scope): Content {
  const results = batches.map((batch) => batch.results[position]);
  const measures = [...new Set(results.flatMap(({ evaluation = {} }) => Object.keys(evaluation)))];
  const table = figures.addTable([
    textColumn('batch', batches.map(nameOf)),
    numberColumn(
      'rows',
      batches.map(({ source }) => source.rowCount),
    ),
    textColumn(
      'result',
      results.map((result) => viewOf(result).headline(result)),
    ),
    ...measures.map((key) =>
      numberColumn(
        measureTitle(key),
        results.map(({ evaluation }) => evaluation?.[key] ?? null),
        4,
      ),
    ),
  ]);
  return block('Batches', undefined, figures.place({ type: 'table', table, noun: 'result' }));
}

const nameOf = ({ source }: BatchReport): string => baseName(source.name);

function timelineBlock(results: readonly ClusteringResult[], categories: readonly Category[], scope: Scope): Content {
  const sizeOf = ({ clusters }: ClusteringResult, cluster: number): number => clusters.at(cluster)?.size ?? 0;
  const totals = categories.slice(0, -1).map((_, cluster) => sum(results.map((result) => sizeOf(result, cluster))));
  const largest = positionsOfLargest(totals, MOST_SERIES).sort((a, b) => a - b);
  const sizes = results.slice(-MOST_BARS).map((result) => {
    const own = largest.map((cluster) => sizeOf(result, cluster));
    const noise = result.assignment.filter((cluster) => cluster === NOISE).length;
    return [...own, sum(result.clusters.map(({ size }) => size)) - sum(own), noise];
  });
  const series = [
    ...largest.map((cluster) => ({ ...categories[cluster], label: `cluster ${cluster}` })),
    { label: 'smaller clusters', mark: { ...NEUTRAL_MARK, colour: 'quiet' } },
    categories[categories.length - 1],
  ];
  const hasModels = results.some(({ clusters }) => clusters.some(({ centroid, mean }) => centroid ?? mean));
  const caption = [
    results.length > MOST_BARS ? `The last ${MOST_BARS} batches. ` : 'The size of each cluster in each batch. ',
    !hasModels && 'Each batch was clustered afresh, so a number need not stand for the same cluster throughout.',
  ];
  const batches = scope.report.batches.slice(-MOST_BARS).map(nameOf);
  const present = series.filter((_, at) => sizes.some((own) => own[at] > 0));
  return block('Timeline', caption, [
    scope.figures.place({ type: 'timeline', batches, series, sizes }),
    legend(present),
  ]);
}

function risingTermsBlock(
  results: readonly ClusteringResult[],
  categories: readonly Category[],
  scope: Scope,
): Content {
  const { batches } = scope.report;
  const first = Math.max(1, results.length - Math.ceil(MOST_CHANGES / categories.length));
  const changes = results.slice(first).flatMap(({ clusters }, offset) => {
    const at = first + offset;
    return clusters.flatMap((cluster, number) => {
      const earlier = results[at - 1].clusters.at(number);
      const now = termWeights(cluster, batches[at]);
      if (!earlier || now.size === 0) return [];
      const before = termWeights(earlier, batches[at - 1]);
      const [rising, fading] = [gainers(before, now), gainers(now, before)];
      return {
        batch: nameOf(batches[at]),
        number,
        size: cluster.size,
        growth: cluster.size - earlier.size,
        rising,
        fading,
      };
    });
  });
  if (changes.length === 0) return undefined;
  const table = scope.figures.addTable([
    textColumn(
      'batch',
      changes.map(({ batch }) => batch),
    ),
    clusterColumn(
      'cluster',
      changes.map(({ number }) => number),
      categories,
    ),
    textColumn(
      'rising terms',
      changes.map(({ rising }) => rising),
    ),
    textColumn(
      'fading terms',
      changes.map(({ fading }) => fading),
    ),
    numberColumn(
      'rows',
      changes.map(({ size }) => size),
    ),
    numberColumn(
      'change',
      changes.map(({ growth }) => growth),
    ),
  ]);
  const caption = [
    'The terms that gained and lost most weight in a cluster’s centre since the batch before. ',
    first > 1 && `These are the last ${results.length - first} batches.`,
  ];
  return block('Rising terms', caption, scope.figures.place({ type: 'table', table, noun: 'change' }));
}

function gainers(before: ReadonlyMap<string, number>, now: ReadonlyMap<string, number>): string {
  const least = LEAST_GAIN * (now.get(strongest(now, 1)[0]) ?? 0);
  const gains = new Map<string, number>();
  for (const [term, weight] of now) {
    const gain = weight - (before.get(term) ?? 0);
    if (gain > least) gains.set(term, gain);
  }
  return strongest(gains, TERMS_SHOWN)
    .map((term) => shorten(term))
    .join(', ');
}
