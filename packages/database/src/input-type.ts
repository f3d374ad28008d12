import { isVectorColumn, type Column, type VectorColumn } from '@kdd/core';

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
