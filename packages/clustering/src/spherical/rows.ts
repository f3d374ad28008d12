import { addRow, type Direction, type KernelRows } from '@kdd/compute';
import { startOf } from '@kdd/core';

export type Rows = KernelRows;

/** The Euclidean length of a range of values, however huge or tiny they are. */
export function lengthOf(values: Float64Array, start: number = 0, end: number = values.length): number {
  const top = largestSize(values, start, end);
  if (top === 0) return 0;
  let squares = 0;
  for (let i = start; i < end; i++) squares += (values[i] / top) * (values[i] / top);
  return top * Math.sqrt(squares);
}

/** The largest absolute value; NaN if there is a NaN. */
export function largestSize(values: Float64Array, start: number = 0, end: number = values.length): number {
  let top = 0;
  for (let i = start; i < end; i++) top = Math.max(top, Math.abs(values[i]));
  return top;
}

/** Scales a range to length 1 in place. Dividing by the largest value first makes multiples come out equal. */
export function scaleToUnit(values: Float64Array, start: number = 0, end: number = values.length): Float64Array {
  const top = largestSize(values, start, end);
  if (top === 0) return values;
  let squares = 0;
  for (let i = start; i < end; i++) {
    values[i] /= top;
    squares += values[i] * values[i];
  }
  const shrink = 1 / Math.sqrt(squares);
  for (let i = start; i < end; i++) values[i] *= shrink;
  return values;
}

/** The dot product of a row and a dense vector. */
export function dotRow(rows: Rows, id: number, vector: Float64Array): number {
  const { values } = rows;
  const start = startOf(rows, id);
  const end = startOf(rows, id + 1);
  let total = 0;
  if (rows.type === 'dense') for (let i = start; i < end; i++) total += values[i] * vector[i - start];
  else for (let i = start, { indices } = rows; i < end; i++) total += values[i] * vector[indices[i]];
  return total;
}

/** A copy of a dense vector's non-zeros. */
export function nonZerosOf(vector: Float64Array): Direction {
  let count = 0;
  for (let feature = 0; feature < vector.length; feature++) if (vector[feature] !== 0) count++;
  const indices = new Uint32Array(count);
  const values = new Float64Array(count);
  for (let feature = 0, next = 0; next < count; feature++) {
    if (vector[feature] === 0) continue;
    indices[next] = feature;
    values[next++] = vector[feature];
  }
  return { indices, values };
}

export function spreadOut({ indices, values }: Direction, dimensions: number): Float64Array {
  const dense = new Float64Array(dimensions);
  for (let i = 0; i < indices.length; i++) dense[indices[i]] = values[i];
  return dense;
}

/** A copy of a row's non-zeros. */
export function copyOfRow(rows: Rows, id: number): Direction {
  const [start, end] = [startOf(rows, id), startOf(rows, id + 1)];
  if (rows.type === 'dense') return nonZerosOf(rows.values.subarray(start, end));
  return { indices: rows.indices.slice(start, end), values: rows.values.slice(start, end) };
}

export function unitVector({ indices, values }: Direction): Direction {
  return { indices, values: scaleToUnit(values.slice()) };
}

/** The ids of each cluster's rows, rising. */
export function membersOf(clusterOf: Int32Array, k: number): number[][] {
  const members = Array.from({ length: k }, (): number[] => []);
  for (let id = 0; id < clusterOf.length; id++) members[clusterOf[id]].push(id);
  return members;
}

export function sumOfRows(rows: Rows, ids: readonly number[]): Direction {
  const total = new Float64Array(rows.dimensions);
  for (const id of ids) addRow(rows, id, total);
  return nonZerosOf(total);
}
