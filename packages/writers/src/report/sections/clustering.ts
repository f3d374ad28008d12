import { formatCount, NOISE, plural, positionsOfLargest, rowName, sum } from '@kdd/core';
import type { Cluster, ClusteringResult, ClusterOrderResult, DendrogramResult, Source } from '@kdd/core';

import { convergenceLines } from '../../views/clustering.js';
import { formatNumber, formatShare } from '../../views/layout.js';
import { clusterCategories } from '../cluster-marks.js';
import { clusterColumn, numberColumn, shorten } from '../columns.js';
import type { Figures } from '../figures.js';
import { html, type Content } from '../markup.js';
import type { Category } from '../model.js';
import { bar, block, staticTable, swatch, type StaticColumn } from '../parts.js';
import { featureTitle } from '../rows/features.js';
import { dendrogramBlock } from './dendrogram.js';
import { topRowsBlock } from './outlier.js';
import { reachabilityBlock } from './reachability.js';
import { scatterBlock } from './scatter.js';
import type { Scope } from './scope.js';
import { topicsBlock } from './topics.js';

/** What some algorithms add to a clustering. A plugin may use these names for something else. */
interface Extras {
  readonly s?: number;
  readonly gap?: readonly { readonly s: number; readonly gap: number }[];
  readonly epsilon?: number;
  readonly kDistances?: {
    readonly k: number;
    readonly ranks: readonly number[];
    readonly distances: readonly number[];
  };
  readonly clusterOrder?: ClusterOrderResult;
  readonly dendrogram?: DendrogramResult;
  readonly glosh?: readonly (number | null)[];
}

const MOST_CLUSTERS = 20;
const MOST_SIZES = 50_000;
const MOST_MEANS = 8;
/** The k-distances of a few strays would flatten the bend. */
const HIGHEST_IN_EPSILONS = 5;

export function clusteringBlocks(result: ClusteringResult & Extras, scope: Scope): Content {
  const { clusterOrder, dendrogram, glosh, assignment } = result;
  const categories = clusterCategories(scope.report.batches, scope.position);
  const groups = { assignment, categories };
  return [
    scatterBlock(scope),
    sizesBlock(result, categories, scope),
    topicsBlock(result, categories, scope),
    gapBlock(result, scope),
    kDistanceBlock(result, scope),
    clusterOrder?.kind === 'cluster-order' && reachabilityBlock(clusterOrder, scope, groups),
    dendrogram?.kind === 'dendrogram' && dendrogramBlock(dendrogram, scope, groups),
    glosh?.length === assignment.length && topRowsBlock({ scores: glosh, scoreName: 'GLOSH', inverted: false }, scope),
  ];
}

/** A cluster or the noise, as a line of the table. */
interface Group extends Cluster {
  readonly number: number;
  readonly category: Category;
  readonly parent?: number;
}

function sizesBlock(result: ClusteringResult, categories: readonly Category[], { batch, figures }: Scope): Content {
  const { clusters, assignment } = result;
  const { source, featureNames, storage } = batch;
  const sizes = clusters.map(({ size }) => size);
  const numbers = clusters.length > MOST_CLUSTERS ? positionsOfLargest(sizes, MOST_CLUSTERS) : [...clusters.keys()];
  const groups: Group[] = numbers.map((number) => ({ ...clusters[number], number, category: categories[number] }));
  const smallerRows = sum(sizes) - sum(groups.map(({ size }) => size));
  const noise = assignment.filter((cluster) => cluster === NOISE).length;
  if (noise > 0) groups.push({ size: noise, number: NOISE, category: categories[categories.length - 1] });

  const largest = Math.max(1, ...groups.map(({ size }) => size));
  const mainClasses = mainClassesOf(groups, assignment, source);
  const features = storage === 'dense' && featureNames.length <= MOST_MEANS ? [...featureNames.keys()] : [];
  const columns: StaticColumn<Group>[] = [
    { title: 'cluster', cell: ({ category }) => [swatch(category.mark), category.label] },
    { title: 'rows', style: 'number', cell: ({ size }) => formatCount(size) },
    { title: 'share', style: 'number', cell: ({ size }) => formatShare(size, sum(sizes) + noise) },
    { title: '', style: 'bar', cell: ({ size, category }) => bar(size / largest, category.mark.colour) },
    { title: 'inside', style: 'number', cell: ({ parent }) => parent },
    { title: 'main class', cell: ({ number }) => mainClasses.get(number) },
    { title: 'medoid', cell: ({ medoidRow: row }) => (row === undefined ? undefined : shorten(rowName(source, row))) },
    ...features.map((feature): StaticColumn<Group> => ({
      title: featureTitle(featureNames, feature),
      style: 'number',
      cell: ({ mean }) => mean && formatNumber(mean[feature]),
    })),
  ];
  const smaller = `${plural(clusters.length - numbers.length, 'smaller cluster')} with ${plural(smallerRows, 'row')}`;
  const caption = [
    numbers.length < clusters.length && `The ${numbers.length} largest, without ${smaller}. `,
    features.length > 0 && groups.some(({ mean }) => mean) && 'The feature columns give each cluster’s centre. ',
    groups.some(({ parent }) => parent !== undefined) && 'A cluster’s rows do not count those of clusters inside it. ',
  ].filter(Boolean);
  const fit = convergenceLines(result).map((line) => html`<p class="caption">Fit: ${line}.</p>`);
  return block('Clusters', caption.length > 0 && caption, [
    staticTable(groups, columns),
    clusters.length > MOST_CLUSTERS && allSizes(sizes, categories, figures),
    fit,
  ]);
}

function allSizes(sizes: readonly number[], categories: readonly Category[], figures: Figures): Content {
  if (sizes.length > MOST_SIZES) return undefined;
  const table = figures.addTable([
    clusterColumn('cluster', [...sizes.keys()], categories),
    numberColumn('rows', sizes),
  ]);
  return html`<details class="more">
    <summary>The sizes of all ${formatCount(sizes.length)} clusters</summary>
    ${figures.place({ type: 'table', table, noun: 'cluster', sort: { column: 1, descending: true } })}
  </details>`;
}

/** For each group, its most frequent class with that class's share. */
function mainClassesOf(
  groups: readonly Group[],
  assignment: ClusteringResult['assignment'],
  { classLabels = [] }: Source,
): Map<number, Content> {
  const counts = new Map(groups.map(({ number }) => [number, new Map<string, number>()]));
  classLabels.forEach((label, row) => {
    const own = label === '' ? undefined : counts.get(assignment[row] ?? NaN);
    own?.set(label, (own.get(label) ?? 0) + 1);
  });
  const mainClasses = new Map<number, Content>();
  for (const [number, own] of counts) {
    if (own.size === 0) continue;
    const [label, count] = [...own].reduce((most, next) => (next[1] > most[1] ? next : most));
    const share = formatShare(count, sum([...own.values()]));
    mainClasses.set(number, html`<bdi>${shorten(label, 40)}</bdi> <span class="quiet">(${share})</span>`);
  }
  return mainClasses;
}

function gapBlock({ gap, s }: Extras, { figures }: Scope): Content {
  if (!gap?.length) return undefined;
  const points = gap.map((point) => ({ x: point.s, y: point.gap })).filter(({ y }) => Number.isFinite(y));
  const chosen = points.find(({ x }) => x === s);
  return block(
    'Gap curve',
    'How much better the data clusters than reference data without topics, for each s that was tried.',
    figures.place({
      type: 'curve',
      form: 'trials',
      xLabel: 's',
      yLabel: 'gap',
      points,
      chosen: chosen && { ...chosen, label: `chosen: s = ${s}` },
    }),
  );
}

function kDistanceBlock({ kDistances, epsilon }: Extras, { figures }: Scope): Content {
  if (!kDistances?.ranks) return undefined;
  const { k, ranks, distances } = kDistances;
  const top = HIGHEST_IN_EPSILONS * (epsilon || Infinity);
  const isCut = distances.some((distance) => distance > top);
  return block(
    'k-distance curve',
    `Each row’s distance to its k-th nearest row, with k = ${k} counting the row itself. The radius ε was chosen at the bend.${isCut ? ' The highest distances are off the top.' : ''}`,
    figures.place({
      type: 'curve',
      form: 'line',
      top: isCut ? top : undefined,
      xLabel: 'rows, by rising distance',
      yLabel: `${k}-distance`,
      points: ranks.map((rank, at) => ({ x: rank + 1, y: distances[at] })).filter(({ y }) => Number.isFinite(y)),
      level: epsilon === undefined ? undefined : { y: epsilon, label: `ε = ${formatNumber(epsilon)}` },
    }),
  );
}
