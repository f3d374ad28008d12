import type { ClusteringResult, NumberVector, RunContext } from '@kdd/core';
import { formatShare } from '../../views/layout.js';
import { numberColumn } from '../columns.js';
import type { NumberColumn } from '../model.js';
import { along, principalPlane, type Axis, type Entries } from './principal-plane.js';

/** Two axes for a scatter plot. */
export interface Projection {
  readonly columns: readonly NumberColumn[];
  readonly note: string;
}

export interface Points {
  /** Per shown row; absent for one that a filter dropped. */
  readonly vectors: readonly (NumberVector | undefined)[];
  /** Whether rows are compared by direction, as documents are. */
  readonly byDirection: boolean;
  /** Per shown row. */
  readonly clusters?: ClusteringResult['assignment'];
}

/** The planes are fitted to a sample of at most this many rows and non-zeros. */
const FIT_ROWS = 5000;
const FIT_ENTRIES = 1_000_000;
const DIGITS = 5;

/** The principal components and, for three clusters or more, the plane that parts their centres best. */
export async function projectionsOf(points: Points, context: RunContext): Promise<Projection[]> {
  const { vectors, byDirection, clusters } = points;
  const { sample, positions } = await drawSample(points, context);
  const scaled = byDirection ? 'The rows, scaled to length 1, are' : 'The rows are';
  const components = await principalPlane([...sample.values()], positions.size, context);
  if (components[0].share === 0) return [];
  const share = formatShare(components[0].share + components[1].share, 1);
  const planes = [
    {
      name: 'principal component',
      axes: components,
      note: `${scaled} projected onto their first two principal components, which hold ${share} of the variance.`,
    },
  ];
  const centres = clusters ? centresOf(sample, clusters) : [];
  if (centres.length >= 3) {
    planes.push({
      name: 'cluster axis',
      axes: await principalPlane(centres, positions.size, context),
      note: `${scaled} projected onto the plane that parts the clusters’ centres best, which flatters them: even clusters of random rows look distinct in it.`,
    });
  }

  const axes: Axis[] = planes.flatMap((plane) => plane.axes);
  const coordinates = axes.map(() => new Float64Array(vectors.length).fill(NaN));
  const positionOf = new Int32Array(vectors.find(Boolean)?.dimensions ?? 0).fill(-1);
  positions.forEach((position, feature) => (positionOf[feature] = position));
  await context.forEach('Writing', vectors.length, (row) => {
    const vector = vectors[row];
    if (!vector) return;
    const entries = entriesOf(vector, byDirection, (feature) => positionOf[feature]);
    axes.forEach(({ direction, origin }, axis) => (coordinates[axis][row] = along(entries, direction) - origin));
  });
  return planes.map(({ name, note }, plane) => ({
    note,
    columns: [0, 1].map((axis) => ({
      ...numberColumn(`${name} ${axis + 1}`, coordinates[2 * plane + axis], DIGITS),
      hidden: true,
    })),
  }));
}

/** The features are renumbered as they turn up, so the fit's cost does not grow with those that the sample lacks. */
async function drawSample(
  { vectors, byDirection }: Points,
  context: RunContext,
): Promise<{ sample: Map<number, Entries>; positions: Map<number, number> }> {
  const sample = new Map<number, Entries>();
  const positions = new Map<number, number>();
  const positionOf = (feature: number): number => {
    if (!positions.has(feature)) positions.set(feature, positions.size);
    return positions.get(feature) ?? -1;
  };
  const present = [...vectors.keys()].filter((row) => vectors[row]);
  let entryCount = 0;
  for (const drawn of context.random('report', 'fit').sample(present.length, Math.min(present.length, FIT_ROWS))) {
    const vector = vectors[present[drawn]];
    if (!vector || (entryCount > FIT_ENTRIES && sample.size >= 3)) break;
    const entries = entriesOf(vector, byDirection, positionOf);
    sample.set(present[drawn], entries);
    entryCount += entries.indices.length;
    await context.checkpoint();
  }
  return { sample, positions };
}

/** A feature with a negative position is left out. */
function entriesOf(vector: NumberVector, unitLength: boolean, positionOf: (feature: number) => number): Entries {
  const [indices, values]: number[][] = [[], []];
  let squares = 0;
  vector.forEachNonZero((feature, value) => {
    squares += value * value;
    const position = positionOf(feature);
    if (position < 0) return;
    indices.push(position);
    values.push(value);
  });
  const length = Math.sqrt(squares);
  return { indices, values: unitLength ? values.map((value) => value / length) : values };
}

function centresOf(sample: ReadonlyMap<number, Entries>, clusters: ClusteringResult['assignment']): Entries[] {
  const members = new Map<number, Entries[]>();
  for (const [row, entries] of sample) {
    const cluster = clusters[row] ?? -1;
    if (cluster < 0) continue;
    if (!members.has(cluster)) members.set(cluster, []);
    members.get(cluster)?.push(entries);
  }
  return Array.from(members.values(), (rows) => {
    const centre = new Map<number, number>();
    for (const { indices, values } of rows) {
      indices.forEach((feature, i) => centre.set(feature, (centre.get(feature) ?? 0) + values[i] / rows.length));
    }
    return { indices: [...centre.keys()], values: [...centre.values()] };
  });
}
