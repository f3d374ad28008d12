import { createRunContext, featureNamesOf, vectorAt, type Bundle, type RunContext } from '@kdd/core';
import { MemoryConnection } from '../memory/index.js';
import type { FilteredBundle, FittedFilter } from './filter.js';
import { vectorsOf } from './vectors.js';

type Input = Parameters<typeof MemoryConnection>[0];

export interface Loaded extends FilteredBundle {
  readonly rows: number[][];
  readonly names: readonly string[];
  /** Notes and warnings, one a line. */
  readonly said: string;
}

export async function read(input: Input): Promise<Bundle> {
  for await (const bundle of (await MemoryConnection(input).open(createRunContext())).bundles()) return bundle;
  throw new Error('The connection gave no bundle.');
}

async function observe(run: (context: RunContext) => Promise<FilteredBundle>): Promise<Loaded> {
  const lines: string[] = [];
  const say = (line: string): void => void lines.push(line);
  const { bundle, fitted } = await run(createRunContext({ logger: { note: say, warn: say, debug: say } }));
  const data = vectorsOf(bundle);
  const rows = Array.from({ length: data.size }, (_, id) => vectorAt(data, id).toArray());
  return { bundle, fitted, rows, names: featureNamesOf(data), said: lines.join('\n') };
}

/** Takes data through a connection and its filters. */
export function load(input: Input): Promise<Loaded> {
  return observe(async (context) => MemoryConnection(input).filter(await read(input), context));
}

/** Applies fitted filters to other rows, after their states have been through JSON. */
export function replay(fitted: readonly FittedFilter[], input: Input): Promise<Loaded> {
  return observe(async (context) => {
    let bundle = await read(input);
    for (const { filter, state } of fitted) {
      bundle = await filter.restore(JSON.parse(JSON.stringify(state ?? null))).apply(bundle, context);
    }
    return { bundle, fitted };
  });
}

/** The largest difference between two tables; infinite if their shapes differ. */
export function gap(actual: readonly number[][], expected: readonly number[][]): number {
  const shapeOf = (table: readonly number[][]): string => table.map(({ length }) => length).join();
  if (shapeOf(actual) !== shapeOf(expected)) return Infinity;
  return Math.max(0, ...actual.flatMap((row, i) => row.map((value, j) => Math.abs(value - expected[i][j]))));
}
