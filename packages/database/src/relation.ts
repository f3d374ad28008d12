import {
  featureNamesOf,
  isVectorColumn,
  rowName,
  vectorAt,
  type Bundle,
  type Column,
  type NumberVector,
  type Source,
  type VectorColumn,
} from '@kdd/core';

/** What a column holds: vectors or strings. */
export type ObjectOf<C extends Column> = C extends VectorColumn ? NumberVector : string;

/** A column of a database. Its objects have the ids 0 to `size` − 1, and it never changes. */
export class Relation<C extends Column = Column> {
  readonly data: C;
  readonly source: Source;
  /** The input row of each object, from 0. */
  readonly rows: Uint32Array;

  constructor({ data, source, rows }: Bundle<C>) {
    this.data = data;
    this.source = source;
    this.rows = rows;
  }

  get size(): number {
    return this.data.size;
  }

  /** 0 for strings. */
  get dimensions(): number {
    return isVectorColumn(this.data) ? this.data.dimensions : 0;
  }

  get featureNames(): readonly string[] {
    return isVectorColumn(this.data) ? featureNamesOf(this.data) : [];
  }

  /** A view of one object. Hot loops read `data` instead. */
  get(id: number): ObjectOf<C> {
    const { data }: { data: Column } = this;
    return (isVectorColumn(data) ? vectorAt(data, id) : data.values[id]) as ObjectOf<C>;
  }

  /** What to call an object in a message: its external id, or else its row. */
  nameOf(id: number): string {
    return rowName(this.source, this.rows[id]);
  }
}
