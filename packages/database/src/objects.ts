import {
  BitVector,
  DenseVector,
  inputError,
  isVectorColumn,
  plural,
  setBit,
  sharedFloat64,
  sharedUint32,
  SparseColumnBuilder,
  SparseVector,
  toSparse,
  wordsFor,
  type Column,
  type NumberVector,
} from '@kdd/core';

/** What can be inserted or asked about: numbers, a vector or a string. */
export type DatabaseObject = ArrayLike<number> | NumberVector | string;

/** An object as a database holds it. */
export type StoredObject = NumberVector | string;

const isVector = (object: unknown): object is NumberVector =>
  typeof object === 'object' && object !== null && 'forEachNonZero' in object;

// By their fields, since a plugin's vectors may come from another copy of kdd.
const isBits = (vector: NumberVector): vector is BitVector => 'cloneBits' in vector;
const isDense = (vector: NumberVector): boolean => 'values' in vector && !('indices' in vector);

/** A checked copy of an object, which later changes to the caller's array do not reach. */
export function copyOf(object: DatabaseObject): StoredObject {
  if (typeof object === 'string') return object;
  if (!isVector(object) && !Array.isArray(object) && !ArrayBuffer.isView(object)) {
    throw inputError('An object must be an array of numbers, a vector or a string.');
  }
  if (!isVector(object) || isDense(object)) {
    return new DenseVector(Array.from(isVector(object) ? object.toArray() : object, finite));
  }
  if (isBits(object)) return new BitVector(object.dimensions, object.cloneBits());
  const indices: number[] = [];
  const values: number[] = [];
  object.forEachNonZero((feature, value) => {
    if (!Number.isInteger(feature) || feature <= (indices.at(-1) ?? -1) || feature >= object.dimensions) {
      throw inputError(`A sparse vector's features must rise and stay below ${object.dimensions}, unlike ${feature}.`);
    }
    indices.push(feature);
    values.push(finite(value, feature));
  });
  return new SparseVector(object.dimensions, indices, values);
}

function finite(value: number, feature: number): number {
  if (Number.isFinite(value)) return value;
  const shown = typeof value === 'number' ? value : `of type ${typeof value}`;
  throw inputError(`Value ${feature + 1} of a vector is ${shown}, where a finite number is needed.`);
}

/** Refuses an object of another type or length than the column's. */
export function requireFit(column: Column, object: StoredObject): void {
  if (
    isVectorColumn(column) ? typeof object !== 'string' && object.dimensions === column.dimensions : !isVector(object)
  ) {
    return;
  }
  const held = isVectorColumn(column) ? `vectors of ${plural(column.dimensions, 'value')}` : 'strings';
  const given = typeof object === 'string' ? 'a string' : `a vector of ${plural(object.dimensions, 'value')}`;
  throw inputError(`The database holds ${held}, but this is ${given}.`);
}

/** A column without objects, in the storage that suits this one. */
export function emptyColumnFor(object: StoredObject): Column {
  if (typeof object === 'string') return { type: 'strings', size: 0, values: [] };
  const shape = { size: 0, dimensions: object.dimensions };
  if (isBits(object)) return { ...shape, type: 'bits', words: new Uint32Array() };
  if ('indices' in object) return new SparseColumnBuilder().finish(object.dimensions);
  return { ...shape, type: 'dense', values: new Float64Array() };
}

/** A column of one object, to compare with `data`. */
export function columnLike(data: Column, object: DatabaseObject): Column {
  const copy = copyOf(object);
  requireFit(data, copy);
  if (typeof copy === 'string') return { type: 'strings', size: 1, values: [copy] };
  const { dimensions } = copy;
  if (data.type === 'dense') return { type: 'dense', size: 1, dimensions, values: Float64Array.from(copy.toArray()) };
  return append(
    emptyColumnFor(data.type === 'bits' ? new BitVector(dimensions) : new SparseVector(dimensions, [], [])),
    [copy],
  );
}

/** A new column with these objects, which fit, at its end. Bits turn sparse if other values than 0 and 1 join them. */
export function append(column: Column, objects: readonly StoredObject[]): Column {
  const size = column.size + objects.length;
  if (!isVectorColumn(column)) return { ...column, size, values: column.values.concat(objects as string[]) };
  const forEachEntry = (visit: (id: number, feature: number, value: number) => void): void =>
    (objects as NumberVector[]).forEach((vector, i) =>
      vector.forEachNonZero((feature, value) => visit(column.size + i, feature, value)),
    );
  if (column.type === 'dense') {
    const values = startingWith(column.values, sharedFloat64(size * column.dimensions));
    forEachEntry((id, feature, value) => (values[id * column.dimensions + feature] = value));
    return { ...column, size, values };
  }
  let [entries, ones] = [0, 0];
  forEachEntry((_id, _feature, value) => ((entries += 1), (ones += value === 1 ? 1 : 0)));
  if (column.type === 'bits' && ones === entries) {
    const width = wordsFor(column.dimensions);
    const words = startingWith(column.words, sharedUint32(size * width));
    forEachEntry((id, feature) => setBit(words, feature, id * width));
    return { ...column, size, words };
  }
  const sparse = toSparse(column);
  let next = sparse.offsets[column.size];
  const offsets = startingWith(sparse.offsets, sharedUint32(size + 1));
  const indices = startingWith(sparse.indices, sharedUint32(next + entries));
  const values = startingWith(sparse.values, sharedFloat64(next + entries));
  forEachEntry((id, feature, value) => {
    offsets[id + 1]++;
    indices[next] = feature;
    values[next++] = value;
  });
  for (let id = column.size; id < size; id++) offsets[id + 1] += offsets[id];
  return { ...sparse, size, offsets, indices, values };
}

function startingWith<T extends Float64Array | Uint32Array>(start: T, whole: T): T {
  whole.set(start);
  return whole;
}
