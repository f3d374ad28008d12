import {
  formatCount,
  NOISE,
  plural,
  printable,
  rowName,
  sum,
  type Cluster,
  type ClusteringResult,
  type Source,
  type StopReason,
} from '@kdd/core';
import type { BatchReport } from '../report.js';
import { alignColumns, formatName, formatNumber, formatShare, indent } from './layout.js';
import type { Part, ResultView } from './view.js';

const MOST_CLUSTERS_SHOWN = 30;
const TYPICAL_ROWS_SHOWN = 3;
const MOST_VALUES_SHOWN = 6;

const STOP_REASONS: Readonly<Record<StopReason, string>> = {
  converged: 'converged',
  threshold: 'the gain fell to the threshold',
  'iteration-limit': 'stopped at the iteration limit',
};

/** What some algorithms add to a clustering, and the writers show. */
interface Extras {
  readonly s?: number;
  readonly gap?: readonly { readonly s: number; readonly gap: number }[];
  readonly probabilities?: readonly (readonly number[] | null)[];
}

export const clusteringView: ResultView<ClusteringResult & Extras> = {
  headline({ clusters, assignment, s }) {
    const noise = assignment.filter((cluster) => cluster === NOISE).length;
    const leftOut = assignment.filter((cluster) => cluster === null).length;
    return [
      plural(clusters.length, 'cluster'),
      s !== undefined && `s = ${s}`,
      noise > 0 && `${plural(noise, 'row')} of noise (${formatShare(noise, assignment.length - leftOut)})`,
      leftOut > 0 && `${plural(leftOut, 'row')} left out`,
    ]
      .filter(Boolean)
      .join(', ');
  },

  details(result, batch, previous) {
    const { clusters } = result;
    const shown = [...clusters.keys()];
    if (shown.length > MOST_CLUSTERS_SHOWN) shown.sort((a, b) => clusters[b].size - clusters[a].size);
    const hidden = shown.splice(MOST_CLUSTERS_SHOWN);
    const body = clusters.some(({ topFeatures }) => topFeatures)
      ? shown.flatMap((number) => topicLines(number, clusters[number], batch.source, previous?.clusters[number]))
      : sizeTable(result, shown, batch);
    const hiddenRows = sum(hidden.map((number) => clusters[number].size));
    const rest = `… and ${plural(hidden.length, 'smaller cluster')} with ${plural(hiddenRows, 'row')}`;
    return [...convergenceLines(result), ...gapLines(result), ...body, ...(hidden.length > 0 ? [rest] : [])];
  },

  columns: ({ assignment, clusters, probabilities }) => [
    { name: 'cluster', valueOf: (row) => assignment[row] },
    ...(probabilities ? clusters : []).map((_, cluster) => ({
      name: `probability ${cluster}`,
      valueOf: (row: number) => probabilities?.[row]?.[cluster] ?? null,
    })),
  ],

  *parts({ assignment, clusters }, rowText) {
    const members = clusters.map((): number[] => []);
    const noise: number[] = [];
    assignment.forEach((cluster, row) => cluster !== null && (members[cluster] ?? noise).push(row));
    for (const [number, cluster] of clusters.entries()) {
      yield clusterPart(`cluster_${number}`, members[number].map(rowText), cluster);
    }
    if (noise.length > 0) yield clusterPart('noise', noise.map(rowText));
  },
};

export function convergenceLines({ objective, iterations, stopReason }: ClusteringResult): string[] {
  const facts = [
    objective !== undefined && `objective ${formatNumber(objective)}`,
    iterations !== undefined && plural(iterations, 'iteration'),
    stopReason && STOP_REASONS[stopReason],
  ].filter(Boolean);
  return facts.length > 0 ? [facts.join(', ')] : [];
}

function gapLines({ gap, s: chosen }: Extras): string[] {
  if (!gap) return [];
  const rows = gap.map((point) => [String(point.s), point.gap.toFixed(4), point.s === chosen ? '← chosen' : '']);
  return ['', ...alignColumns([['s', 'gap', ''], ...rows])];
}

function topicLines(number: number, cluster: Cluster, source: Source, before?: Cluster): string[] {
  const { size, topFeatures = [], typicalRows = [] } = cluster;
  const earlier = before?.topFeatures ?? topFeatures;
  const lists = {
    'top terms': topFeatures,
    'new terms': topFeatures.filter((term) => !earlier.includes(term)),
    dropped: earlier.filter((term) => !topFeatures.includes(term)),
    typical: typicalRows.slice(0, TYPICAL_ROWS_SHOWN).map((row) => rowName(source, row)),
  };
  const lines = Object.entries(lists)
    .filter(([, names]) => names.length > 0)
    .map(([title, names]) => `${title.padEnd(11)}${names.map(formatName).join(', ')}`);
  return ['', `Cluster ${number}: ${plural(size, 'row')}${before ? growth(before.size, size) : ''}`, ...indent(lines)];
}

function growth(before: number, now: number): string {
  if (now === before) return ' (same size)';
  return ` (${now > before ? 'grew' : 'shrank'} by ${formatCount(Math.abs(now - before))})`;
}

function sizeTable(
  { clusters, assignment }: ClusteringResult,
  shown: readonly number[],
  { source, featureNames }: BatchReport,
): string[] {
  if (shown.length === 0) return [];
  // A sharded run lists no assignment.
  const total = assignment.filter((cluster) => cluster !== null).length || sum(clusters.map(({ size }) => size));
  const describe = ({ mean = [], medoidRow }: Cluster): string[] =>
    medoidRow === undefined ? firstOf(mean, formatNumber) : [formatName(rowName(source, medoidRow))];
  const rows = shown.map((number) => {
    const { size } = clusters[number];
    return [String(number), formatCount(size), formatShare(size, total), ...describe(clusters[number])];
  });
  const { mean, medoidRow } = clusters[shown[0]];
  const names = firstOf(mean ?? [], (_, at) => `${at === 0 ? 'centre: ' : ''}${formatName(featureNames?.[at] ?? '')}`);
  const header = ['cluster', 'rows', 'share', ...(medoidRow === undefined ? names : ['centre'])];
  return ['', ...alignColumns([header, ...rows.map((row) => header.map((_, at) => row.at(at) ?? ''))])];
}

const firstOf = (values: readonly number[], show: (value: number, at: number) => string): string[] => [
  ...values.slice(0, MOST_VALUES_SHOWN).map(show),
  ...(values.length > MOST_VALUES_SHOWN ? ['…'] : []),
];

function clusterPart(name: string, rows: readonly string[], cluster?: Cluster): Part {
  const centre = cluster?.mean ?? cluster?.centroid?.toArray();
  const comments = [
    `Cluster: ${name}`,
    `Cluster name: ${cluster ? 'Cluster' : 'Noise'}`,
    `Cluster noise flag: ${String(!cluster)}`,
    `Cluster size: ${rows.length}`,
    cluster && `Model class: ${modelName(cluster)}`,
    centre && `Cluster Mean: ${centre.join(', ')}`,
    cluster?.weights && `Cluster Weights: ${cluster.weights.toArray().join(', ')}`,
    cluster?.medoidRow !== undefined && `Cluster Medoid: ID=${cluster.medoidRow + 1}`,
    cluster?.topFeatures && `Top features: ${printable(cluster.topFeatures.join(', '))}`,
  ];
  return { name, lines: [...comments.filter((line) => typeof line === 'string').map((line) => `# ${line}`), ...rows] };
}

function modelName({ weights, centroid, mean, medoidRow }: Cluster): string {
  if (weights) return 'EllipsoidalModel';
  if (medoidRow !== undefined) return 'MedoidModel';
  return (centroid ?? mean) ? 'MeanModel' : 'ClusterModel';
}
