import { isVectorColumn, selectObjects, toDense, type Bundle, type Column, type DenseColumn } from '@kdd/core';
import type { Distance, MinkowskiNorm, Similarity } from '@kdd/distance';
import { awkwardForms, contentOf, type Sample } from './samples.js';
import { allowingRefusal, demand, demandEqual, onAccepted, type Checks } from './verdicts.js';

const SIZE = 18;
const IDS = Array.from({ length: SIZE }, (_, id) => id);
const ROUNDING = 1e-9;

const isClose = (a: number, b: number): boolean => a === b || Math.abs(a - b) <= 1e-7 * (1 + Math.abs(b));

type Table = readonly (readonly number[])[];

function tableOf({ bind }: Distance | Similarity, left: Column, right: Column = left): Table {
  const measure = bind(left, right);
  return IDS.slice(0, left.size).map((a) => IDS.slice(0, right.size).map((b) => measure(a, b)));
}

function forEachPair(table: Table, visit: (value: number, a: number, b: number) => void): void {
  table.forEach((row, a) => row.forEach((value, b) => visit(value, a, b)));
}

function demandSymmetric(table: Table): void {
  forEachPair(table, (value, a, b) => {
    demand(typeof value === 'number' && !Number.isNaN(value), `Objects ${a} and ${b} give ${value}.`);
    demand(isClose(value, table[b][a]), `Objects ${a} and ${b} give ${value}, but the other way round ${table[b][a]}.`);
  });
}

/** What distances and similarities have in common. */
export function comparisonChecks(comparison: Distance | Similarity, samples: readonly Sample[]): Checks {
  const onEach = (check: (bundle: Bundle, sample: Sample) => unknown) => () =>
    onAccepted(samples, async (sample) => check(await sample.load(SIZE), sample));
  return {
    'is symmetric and never NaN': onEach(({ data }) => demandSymmetric(tableOf(comparison, data))),

    'gives the same for any storage and any order of calls': onEach(({ data }) => {
      const others = selectObjects(isVectorColumn(data) ? toDense(data) : data, IDS.toReversed());
      const mixed = tableOf(comparison, others, data).toReversed();
      forEachPair(tableOf(comparison, data), (value, a, b) =>
        demand(isClose(mixed[a][b], value), `Objects ${a} and ${b} give ${value}, and then ${mixed[a][b]}.`),
      );
    }),

    'leaves its input unchanged': onEach(async (bundle, sample) => {
      tableOf(comparison, bundle.data);
      demandEqual(contentOf(bundle), contentOf(await sample.load(SIZE)), 'The data has changed');
    }),

    'copes with tiny, constant and duplicate data': onEach(async (bundle) => {
      for (const [name, { data }] of awkwardForms(bundle)) {
        await allowingRefusal(name, () => demandSymmetric(tableOf(comparison, data)));
      }
    }),
  };
}

export function distanceChecks(distance: Distance, samples: readonly Sample[]): Checks {
  return {
    ...comparisonChecks(distance, samples),
    'has the properties that it declares': () =>
      onAccepted(samples, async (sample) => {
        const { data } = await sample.load(SIZE);
        const table = tableOf(distance, data);
        if (distance.isMetric) demandTriangles(table, 0);
        const { metric } = distance;
        if (metric)
          demandTriangles(
            table.map((row) => row.map((value) => metric.of(value))),
            metric.error,
          );
        if (data.type === 'dense') demandShortcutsAgree(distance, data, table);
      }),
  };
}

function demandTriangles(table: Table, error: number): void {
  forEachPair(table, (direct, a, b) => {
    demand(a !== b || direct <= error + ROUNDING, `It is no metric: object ${a} is ${direct} from itself.`);
    const via = table.findIndex((row) => direct > (row[a] + row[b]) * (1 + ROUNDING) + 3 * error);
    demand(via < 0, `It is no metric: the way from object ${a} to ${b} is shorter through ${via}.`);
  });
}

function demandShortcutsAgree(
  { kernel, toBox, minkowski, embedding }: Distance,
  data: DenseColumn,
  table: Table,
): void {
  const { values, dimensions } = data;
  const rowOf = (column: DenseColumn, id: number): number[] =>
    Array.from(column.values.subarray(id * column.dimensions, (id + 1) * column.dimensions));
  const points = embedding?.embed(data);
  forEachPair(table, (value, a, b) => {
    const [x, y] = [rowOf(data, a), rowOf(data, b)];
    const differs = (property: string): string => `Its ${property} is wrong for objects ${a} and ${b}.`;
    if (kernel) demand(kernel(values, a * dimensions, values, b * dimensions, dimensions) === value, differs('kernel'));
    if (minkowski) demand(isClose(normOf(x, y, minkowski), value), differs('minkowski'));
    if (embedding && points) {
      demand(normOf(rowOf(points, a), rowOf(points, b), { p: 2 }) <= embedding.reach(value), differs('embedding'));
    }
    if (!toBox) return;
    const corner = rowOf(data, (b + 1) % data.size);
    const box = Float64Array.from([Math.min, Math.max].flatMap((pick) => y.map((own, at) => pick(own, corner[at]))));
    demand(toBox(values, a * dimensions, box, 0, dimensions) <= value, differs('toBox'));
  });
}

function normOf(x: readonly number[], y: readonly number[], { p, squared, weights }: MinkowskiNorm): number {
  const gaps = x.map((value, at) => Math.abs(value - y[at]));
  if (p === Infinity) return Math.max(...gaps.map((gap, at) => gap * (weights?.[at] ?? 1)));
  const sum = gaps.reduce((total, gap, at) => total + (weights?.[at] ?? 1) * gap ** p, 0);
  return squared ? sum : sum ** (1 / p);
}
