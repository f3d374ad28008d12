import { inputError, isVectorColumn, type Bundle, type Column, type DenseColumn, type VectorColumn } from '@kdd/core';

/** The data that an algorithm can work on. */
export interface InputType<C extends Column> {
  /** Reads on from "needs": "number vectors". */
  readonly description: string;
  accepts(column: Column): column is C;
}

/** Dense, sparse or bit vectors. */
export const anyVectors: InputType<VectorColumn> = { description: 'number vectors', accepts: isVectorColumn };

/** Vectors or strings: for an algorithm that only asks for distances. */
export const anyObjects: InputType<Column> = {
  description: 'objects of any type',
  accepts: (_column): _column is Column => true,
};

/** Vectors that store every value. */
export const denseVectors: InputType<DenseColumn> = {
  description: 'dense number vectors',
  accepts: (column): column is DenseColumn => column.type === 'dense',
};

/** Refuses data that a component cannot work on. */
export function requireInput(
  { name, input }: { readonly name: string; readonly input: InputType<Column> },
  { data, source }: Bundle,
  remedy: string,
): void {
  // A plugin in JavaScript has no compiler to tell it.
  if (typeof (input as Partial<InputType<Column>> | undefined)?.accepts !== 'function') {
    throw new TypeError('it must declare its `input`, such as anyVectors.');
  }
  const found = nameOfData(data);
  if (input.accepts(data)) return;
  throw inputError(`${name} needs ${input.description}, but the data was read as ${found}.`, {
    place: { file: source.name },
    remedy,
  });
}

function nameOfData({ type }: Column): string {
  return type === 'bits' ? 'bit vectors' : type === 'dense' || type === 'sparse' ? `${type} vectors` : type;
}
