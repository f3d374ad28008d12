// What a component hands back to kdd. Each function says what is wrong with such a value, if anything.
import { NOISE, wordsFor, type Bundle, type Column, type Result, type SparseColumn } from '@kdd/core';
import * as z from 'zod';
import { faultOf, isObject } from './faults.js';

const numbersOf = (type: typeof Float64Array | typeof Uint32Array): z.ZodType =>
  z.instanceof(type, { error: `must be a ${type.name}` });

const perRow = (entry: z.ZodType, rows: number): z.ZodType =>
  z.array(entry, 'must be an array').length(rows, `must have one entry for each of the ${rows} input rows`);

export function resultFault(value: unknown, rows: number): string | undefined {
  const general = z.object(
    { kind: z.string('must be a string'), evaluation: evaluationSchema() },
    'it must be an object with a kind, such as clustering() and outlierScores() make',
  );
  return faultOf(general, value) ?? faultOf(schemaOfKind(value as Result, rows), value);
}

function schemaOfKind(result: Result, rows: number): z.ZodType {
  switch (result.kind) {
    case 'clustering': {
      const count = 'clusters' in result && Array.isArray(result.clusters) ? result.clusters.length : 0;
      const error = 'must be the index of a cluster, −1 for noise, or null';
      const cluster = z.int({ error }).min(NOISE, error).lt(count, error);
      return z.object({ clusters: z.array(z.object({ size: z.int() })), assignment: perRow(cluster.nullable(), rows) });
    }
    case 'outlier':
      return z.object({
        scores: perRow(anyNumber().nullable(), rows),
        ranks: perRow(z.int().min(1).nullable(), rows),
        scoreName: z.string(),
        inverted: z.boolean(),
      });
    case 'dendrogram':
      return z.object({ leaves: z.array(z.int().min(0).lt(rows)), linkage: z.array(z.array(anyNumber()).length(4)) });
    case 'itemsets':
      return z.object({ itemsets: z.array(z.object({ items: z.array(z.unknown()), support: z.number() })) });
    case 'rules':
      return z.object({
        rules: z.array(z.object({ antecedent: z.array(z.unknown()), consequent: z.array(z.unknown()) })),
      });
    default:
      return z.custom(isWritable, 'it must be data that JSON can hold, without a circular reference');
  }
}

function isWritable(result: unknown): boolean {
  try {
    JSON.stringify(result, (_, value: unknown) => (typeof value === 'bigint' ? 0 : value));
    return true;
  } catch (error) {
    // Any other is about the length of the text, which the writer never holds whole.
    return !(error instanceof TypeError);
  }
}

/** Unlike `z.number()`, it takes the infinities and NaN. */
const anyNumber = (): z.ZodType => z.custom((value) => typeof value === 'number', 'must be a number');

const evaluationSchema = (): z.ZodType =>
  z.record(z.string(), anyNumber(), 'must be an object of numbers by name, or undefined').optional();

export const evaluationFault = (value: unknown): string | undefined => faultOf(evaluationSchema(), value);

export function bundleFault(value: unknown): string | undefined {
  const count = z.int().min(0);
  const vectors = { size: count, dimensions: count, featureNames: z.array(z.string()).optional() };
  const [floats, words] = [numbersOf(Float64Array), numbersOf(Uint32Array)];
  const data = z.discriminatedUnion(
    'type',
    [
      z.object({ ...vectors, type: z.literal('dense'), values: floats }),
      z.object({ ...vectors, type: z.literal('sparse'), values: floats, indices: words, offsets: words }),
      z.object({ ...vectors, type: z.literal('bits'), words }),
      z.object({ size: count, type: z.enum(['documents', 'strings']), values: z.array(z.string()) }),
    ],
    "must be a column, such as a builder's finish() returns",
  );
  const source = z.object({ name: z.string(), format: z.string(), rowCount: count });
  const shape = z.object({ data, source, rows: words }, 'it must be a bundle, such as createBundle() makes');
  return faultOf(shape, value) ?? columnFault((value as Bundle).data) ?? rowsFault(value as Bundle);
}

function columnFault(column: Column): string | undefined {
  const { size } = column;
  if (column.type === 'sparse') return sparseFault(column);
  const [held, needed] =
    column.type === 'bits'
      ? [column.words.length, size * wordsFor(column.dimensions)]
      : [column.values.length, size * (column.type === 'dense' ? column.dimensions : 1)];
  return held === needed ? undefined : `data: holds ${held} values, where its size calls for ${needed}`;
}

function sparseFault({ size, dimensions, offsets, indices, values }: SparseColumn): string | undefined {
  if (offsets.length !== size + 1 || offsets[size] > Math.min(indices.length, values.length)) {
    return 'data.offsets: must hold where each row starts, and where the last one ends';
  }
  for (let id = 0; id < size; id++) {
    for (let at = offsets[id]; at < offsets[id + 1]; at++) {
      if (indices[at] < dimensions && (at === offsets[id] || indices[at - 1] < indices[at])) continue;
      return `data.indices: those of object ${id} must rise and stay below ${dimensions}`;
    }
  }
  return undefined;
}

function rowsFault({ data, source, rows }: Bundle): string | undefined {
  if (rows.length !== data.size || rows.some((row) => row >= source.rowCount)) {
    return 'rows: must hold the input row of each object, which selectFromBundle() keeps track of';
  }
  const list = (['ids', 'classLabels'] as const).find((key) => source[key] && source[key].length !== source.rowCount);
  return list && `source.${list}: must have one entry for each of the ${source.rowCount} input rows`;
}

export function methodFault(value: unknown, method: string): string | undefined {
  return isObject(value) && typeof value[method] === 'function' ? undefined : `it must have the method ${method}()`;
}
