import {
  isClusteringResult,
  isVectorColumn,
  otherLabels,
  vectorAt,
  type NumberVector,
  type RunContext,
} from '@kdd/core';
import type { BatchReport } from '../../report.js';
import { classColumn, numberColumn, shorten, textColumn } from '../columns.js';
import type { Figures } from '../figures.js';
import type { Column, NumberColumn, ScatterFigure, TableFigure } from '../model.js';
import { featureColumns, largestFeatures } from './features.js';
import { projectionsOf, type Projection } from './projections.js';
import { resultColumns } from './result-columns.js';
import type { ShownRows } from './shown-rows.js';
import { textsOf } from './texts.js';

/** An algorithm that the page shows in full. */
export interface Subject {
  /** In a batch's results. */
  readonly position: number;
  /** Tells its columns from those of the others. Empty if there are none. */
  readonly suffix: string;
}

/** The rows with all that is known of them. Every scatter plot draws on this one table. */
export interface RowTable {
  readonly shown: ShownRows;
  readonly figure: TableFigure;
  readonly featuresShown: number;
  /** Absent without vectors, as in a stream. */
  scatterOf(position: number): ScatterFigure | undefined;
  /** The start of the text of a row in the last batch. */
  textOf(row: number): string | undefined;
}

const MOST_LABELS = 12;
const TEXT_CHARACTERS = 5_000_000;
const [SHORTEST_TEXT, LONGEST_TEXT] = [60, 240];
/** Sparse data with more features than this lists each row's largest instead. */
const MOST_SPARSE_COLUMNS = 12;

export async function buildRowTable(
  shown: ShownRows,
  subjects: readonly Subject[],
  { figures, context }: { readonly figures: Figures; readonly context: RunContext },
): Promise<RowTable> {
  const { batches } = shown;
  const last = batches[batches.length - 1];
  const found = new Map<number, Column[]>();
  for (const { position, suffix } of subjects) {
    const named = resultColumns(shown, position).map((column) => ({ ...column, name: column.name + suffix }));
    found.set(position, named);
    await context.checkpoint();
  }

  const longest = Math.max(SHORTEST_TEXT, Math.min(LONGEST_TEXT, Math.floor(TEXT_CHARACTERS / shown.size)));
  const texts = new Map<BatchReport, Map<number, string>>();
  for (const [at, batch] of batches.entries()) {
    texts.set(batch, await textsOf(batch, shown.rows[at], { longest, context }));
  }
  const hasText = [...texts.values()].some(({ size }) => size > 0);
  const text = hasText ? shown.map((row, batch) => texts.get(batch)?.get(row) ?? '') : undefined;

  const vectors = vectorsOf(last, shown.rows[0]);
  const listed = last.storage !== 'dense' && last.featureNames.length > MOST_SPARSE_COLUMNS;
  const features = vectors ? await featureColumns(vectors, last.featureNames, context) : [];
  const largest = vectors && listed && !text ? await largestFeatures(vectors, last.featureNames, context) : undefined;
  const projections = vectors ? await projectionsFor(shown, subjects, vectors, context) : [];
  const featureAxes = longitudeFirst(features.map((column) => ({ ...column, hidden: listed })));

  const rowNumbers = numberColumn(
    'row',
    shown.map((row) => row + 1),
  );
  const naming = namingColumns(shown, rowNumbers);
  await context.checkpoint();
  const labels = labelColumns(shown, longest);
  await context.checkpoint();
  const columns: Column[] = [
    ...naming,
    ...[...found.values()].flat(),
    ...labels,
    ...(text ? [textColumn('text', text, longest)] : []),
    ...(largest ? [textColumn('largest features', largest, longest)] : []),
    ...featureAxes,
    ...projections.flatMap((projection) => projection.columns),
  ];
  const table = figures.addTable(columns);
  const at = (column: Column): number => columns.indexOf(column);
  const rank = [...found.values()][0]?.find(({ name }) => name.startsWith('rank'));

  return {
    shown,
    figure: { type: 'table', table, noun: 'row', sort: rank && { column: at(rank), descending: false } },
    featuresShown: features.length,
    textOf(row) {
      const start = texts.get(last)?.get(row);
      return start === undefined ? undefined : shorten(start, longest);
    },
    scatterOf(position) {
      const own = found.get(position) ?? [];
      if (features.length === 0 || own.length === 0) return undefined;
      const others = [...found.values()].flat().filter((column) => !own.includes(column));
      const scores = own.filter(({ type }) => type === 'number');
      return {
        type: 'scatter',
        table,
        axes: [...projections.flatMap((plane) => plane.columns), ...featureAxes, rowNumbers, ...scores].map(at),
        planes: projections.map(({ columns: [x, y], note }) => ({ x: at(x), y: at(y), note })),
        colours: [...own, ...labels, ...others].filter(({ type }) => type === 'category').map(at),
      };
    },
  };
}

function vectorsOf(
  { relation, source }: BatchReport,
  rows: readonly number[],
): (NumberVector | undefined)[] | undefined {
  const data = relation?.data;
  if (!relation || !data || !isVectorColumn(data)) return undefined;
  const idOf = new Int32Array(source.rowCount).fill(-1);
  relation.rows.forEach((row, id) => (idOf[row] = id));
  return rows.map((row) => (idOf[row] < 0 ? undefined : vectorAt(data, idOf[row])));
}

async function projectionsFor(
  shown: ShownRows,
  subjects: readonly Subject[],
  vectors: readonly (NumberVector | undefined)[],
  context: RunContext,
): Promise<Projection[]> {
  const [{ featureNames, storage, results }] = shown.batches;
  if (featureNames.length <= 2) return [];
  const clusterings = subjects.map(({ position }) => results[position]).filter(isClusteringResult);
  const byDirection = storage === 'sparse' || clusterings.some(({ clusters }) => clusters.at(0)?.centroid);
  // A plane that is made for one clustering would be unfair to another.
  const clusters = subjects.length === 1 && clusterings.length === 1 ? clusterings[0].assignment : undefined;
  return projectionsOf({ vectors, byDirection, clusters: clusters && shown.map((row) => clusters[row]) }, context);
}

function namingColumns(shown: ShownRows, rowNumbers: NumberColumn): Column[] {
  const { batches } = shown;
  const names = batches.length > 1 ? shown.map((_, { source }) => source.name) : undefined;
  const ids = batches.some(({ source }) => source.ids)
    ? shown.map((row, { source }) => source.ids?.[row] ?? '')
    : undefined;
  return [...(names ? [classColumn('batch', names)] : []), rowNumbers, ...(ids ? [textColumn('id', ids)] : [])];
}

function labelColumns(shown: ShownRows, longest: number): Column[] {
  const sources = shown.batches.map(({ source }) => source);
  const className = sources[0].columns?.find(({ role }) => role === 'class')?.name || 'class';
  const classes = sources.some(({ classLabels }) => classLabels)
    ? shown.map((row, { source }) => source.classLabels?.[row] ?? '')
    : undefined;
  const names = [...new Set(sources.flatMap(otherLabels).map(({ name }) => name))].slice(0, MOST_LABELS);
  const labels = names.map((name) => {
    const lists = new Map(
      sources.map((source) => [source, source.labels?.find((label) => label.name === name)?.values]),
    );
    const values = shown.map((row, { source }) => lists.get(source)?.[row] ?? '');
    return isCategorical(values) ? classColumn(name, values) : textColumn(name, values, longest);
  });
  return [...(classes ? [classColumn(className, classes)] : []), ...labels];
}

const MOST_CATEGORIES = 20;

/** Such a label is worth colouring by. */
const isCategorical = (values: readonly string[]): boolean =>
  new Set(values).size <= Math.min(MOST_CATEGORIES, values.length / 2);

/** A map has north at the top. */
function longitudeFirst(features: readonly NumberColumn[]): readonly NumberColumn[] {
  const isMap = features.length === 2 && /^lat/i.test(features[0].name) && /^(lon|lng)/i.test(features[1].name);
  return isMap ? features.toReversed() : features;
}
