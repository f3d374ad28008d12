import { createBundle, createRunContext, DenseColumnBuilder, type DenseColumn } from '@kdd/core';
import { Database, type Algorithm, type IndexFactory } from '@kdd/database';
import fc from 'fast-check';

export function denseColumn(rows: readonly (readonly number[])[]): DenseColumn {
  const builder = new DenseColumnBuilder(rows[0]?.length ?? 0);
  for (const value of rows.flat()) builder.add(value);
  return builder.finish();
}

export const bundleOf = (rows: number[][]) => createBundle(denseColumn(rows), { name: 'points', format: 'test' });

/** Points on a small grid, so that ties and duplicates are common. */
export const gridPoints = (minLength = 1, side = 5): fc.Arbitrary<number[][]> =>
  fc.array(fc.tuple(fc.nat(side), fc.nat(side)), { minLength, maxLength: 40, size: 'max' });

export const euclidean = (a: number[], b: number[]): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** Every point with its distance from `query`, by rising distance and then id. */
export const byDistance = (rows: number[][], query: number[]): { id: number; distance: number }[] =>
  rows.map((row, id) => ({ id, distance: euclidean(query, row) })).sort((a, b) => a.distance - b.distance);

/** An algorithm's result on these points, with its warnings. */
export async function runOn(algorithm: Algorithm<any>, rows: number[][], indexes: IndexFactory[] = []): Promise<any> {
  const warnings: string[] = [];
  const context = createRunContext({ logger: { warn: (text) => warnings.push(text), note() {}, debug() {} } });
  const database = new Database(bundleOf(rows), { indexes });
  return { ...(await algorithm.run({ ...context, database, relation: database.relation })), warnings };
}
