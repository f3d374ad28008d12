import {
  formatCount,
  listSome,
  plural,
  positionsOfLargest,
  rowName,
  type Cluster,
  type ClusteringResult,
  type DendrogramModel,
  type DendrogramResult,
  type HDBSCANResult,
  type Source,
} from '@kdd/core';
import { alignColumns, formatName, formatNumber } from './layout.js';
import type { ResultView } from './view.js';

const MERGES_SHOWN = 10;
const OUTLIERS_SHOWN = 5;
const HEADER = ['left', 'right', 'height', 'size'];

export const dendrogramView: ResultView<DendrogramResult> = {
  headline: ({ leaves }) => `a dendrogram of ${plural(leaves.length, 'row')}`,

  details(result, { source }) {
    const leftOut = source.rowCount - result.leaves.length;
    const numbering = `Its leaves are numbered without the ${plural(leftOut, 'row')} left out; "leaves" in the JSON result gives their rows.`;
    return [
      ...(leftOut > 0 ? [numbering] : []),
      ...topMergeLines(result, source),
      '',
      '-out FILE.csv writes it as a SciPy linkage matrix.',
      'For clusters, put a cut before this algorithm: -algorithm CutDendrogramByNumberOfClusters -minclusters K',
    ];
  },

  table: ({ linkage }) => [HEADER, ...linkage],

  parts: ({ linkage, leaves }, rowText) => [
    { name: 'Linkage', lines: [`# ${HEADER.join(' ')}`, ...linkage.map((merge) => merge.join(' '))] },
    { name: 'Leaves', lines: leaves.map((row, leaf) => `${rowText(row)} leaf=${leaf}`) },
  ],
};

/** What each of the first cuts would do. A wide drop in height marks a natural number of clusters. */
function topMergeLines({ linkage, leaves }: DendrogramResult, source: Source): string[] {
  if (linkage.length === 0) return [];
  const describe = (node: number): string =>
    node < leaves.length ? formatName(rowName(source, leaves[node])) : plural(linkage[node - leaves.length][3], 'row');
  const rows = linkage
    .slice(-MERGES_SHOWN)
    .reverse()
    .map(([left, right, height], undone) => [
      formatCount(undone + 2),
      formatNumber(height),
      `${describe(left)} from ${describe(right)}`,
    ]);
  return ['', ...alignColumns([['clusters', 'below height', 'which parts'], ...rows])];
}

/** Adds nesting and GLOSH scores to the view of a clustering that has them. */
export function withHierarchy(
  view: ResultView<ClusteringResult>,
): ResultView<ClusteringResult & Partial<HDBSCANResult>> {
  return {
    ...view,
    details: (result, batch, previous) => [
      ...view.details(result, batch, previous),
      ...nestingLines(result.clusters),
      ...outlierLines(result.glosh ?? [], batch.source),
    ],
    columns(result) {
      const { glosh } = result;
      const columns = view.columns?.(result) ?? [];
      return glosh ? [...columns, { name: 'glosh', valueOf: (row) => glosh[row] }] : columns;
    },
  };
}

function nestingLines(clusters: readonly (Cluster & Partial<DendrogramModel>)[]): string[] {
  const children = clusters.map((): string[] => []);
  clusters.forEach(({ parent }, number) => parent !== undefined && children[parent].push(String(number)));
  const rows = [...clusters.keys()]
    .filter((number) => children[number].length > 0)
    .sort((a, b) => (clusters[b].node ?? 0) - (clusters[a].node ?? 0))
    .slice(0, MERGES_SHOWN)
    .map((number) => [String(number), formatNumber(clusters[number].height ?? 0), listSome(children[number], 10)]);
  return rows.length > 0 ? ['', ...alignColumns([['cluster', 'height', 'holds clusters'], ...rows])] : [];
}

function outlierLines(glosh: HDBSCANResult['glosh'], source: Source): string[] {
  const scoreOf = (row: number): number => glosh[row] ?? 0;
  const rows = positionsOfLargest(
    glosh.map((score) => score ?? 0),
    OUTLIERS_SHOWN,
  )
    .filter((row) => scoreOf(row) > 0)
    .map((row) => [scoreOf(row).toFixed(4), formatName(rowName(source, row))]);
  return rows.length > 0 ? ['', ...alignColumns([['GLOSH', 'strongest outliers'], ...rows])] : [];
}
