import { haveSameValues, isVectorColumn, selectObjects, sharedUint32, type Column, type Source } from '@kdd/core';
import type { AssociatedValue } from './associations.js';
import { Database } from './database.js';
import { append, copyOf, emptyColumnFor, requireFit, type DatabaseObject, type StoredObject } from './objects.js';
import type { Relation } from './relation.js';

/** What a listener is told after a change. */
export interface DatabaseEvent {
  readonly type: 'insert' | 'delete';
  readonly ids: readonly number[];
}

/**
 * A database that takes inserts and deletes. An id is never used twice. Changes are gathered, and the next query
 * applies them all at the cost of one copy of the data.
 */
export class UpdatableDatabase extends Database {
  private readonly inserted = new Map<number, StoredObject>();
  private readonly deleted = new Set<number>();
  private readonly listeners = new Set<(event: DatabaseEvent) => void>();
  /** New objects are new input rows, and take their row as their id. */
  private nextId = Math.max(this.applied.source.rowCount, (this.applied.keys.at(-1) ?? -1) + 1);
  /** A database that starts empty learns its type of objects from the first. */
  private shape?: Column = isShapeless(this.applied.data) ? undefined : this.applied.data;

  override get relation(): Relation {
    if (this.inserted.size > 0 || this.deleted.size > 0) this.applyChanges();
    return this.applied;
  }

  override get size(): number {
    return this.applied.size - this.deleted.size + this.inserted.size;
  }

  override has(id: number): boolean {
    return this.inserted.has(id) || (!this.deleted.has(id) && this.applied.idOfKey(id) >= 0);
  }

  override get(id: number): StoredObject {
    return this.inserted.get(this.existing(id)) ?? this.applied.get(this.applied.idOfKey(id));
  }

  /** Inserts a copy of an object, and returns its id. */
  insert(object: DatabaseObject, associations: readonly AssociatedValue[] = []): number {
    return this.insertAll([object], [associations])[0];
  }

  /** Inserts copies of all these objects, or of none if one does not fit. `associations` has a list per object. */
  insertAll(objects: Iterable<DatabaseObject>, associations: readonly (readonly AssociatedValue[])[] = []): number[] {
    const copies = Array.from(objects, copyOf);
    if (copies.length === 0) return [];
    const shape = this.shape ?? emptyColumnFor(copies[0]);
    for (const copy of copies) requireFit(shape, copy);
    this.shape = shape;
    const ids = copies.map((copy, i) => {
      const id = this.nextId++;
      this.inserted.set(id, copy);
      for (const { association, value } of associations.at(i) ?? []) this.associate(association, id, value);
      return id;
    });
    this.tell({ type: 'insert', ids: [...ids] });
    return ids;
  }

  /** Deletes an object with its associations, and returns it. */
  delete(id: number): StoredObject {
    const object = this.get(id);
    this.remove([id]);
    return object;
  }

  /** Deletes every object that equals this one, and returns their ids. */
  deleteObject(object: DatabaseObject): number[] {
    const wanted = copyOf(object);
    const equals = (other: StoredObject): boolean =>
      typeof wanted === 'string' || typeof other === 'string' ? wanted === other : haveSameValues(wanted, other);
    const ids = [...this.applied.keys, ...this.inserted.keys()].filter((id) => this.has(id) && equals(this.get(id)));
    if (ids.length > 0) this.remove([...ids]);
    return ids;
  }

  /** Calls `listener` after every change, until the function that this returns is called. */
  onChange(listener: (event: DatabaseEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private remove(ids: readonly number[]): void {
    for (const id of ids) {
      if (!this.inserted.delete(id)) this.deleted.add(id);
      this.forget(id);
    }
    this.tell({ type: 'delete', ids });
  }

  private tell(event: DatabaseEvent): void {
    for (const listener of [...this.listeners]) listener(event);
  }

  private applyChanges(): void {
    const { applied: before, size } = this;
    const [keys, rows] = [sharedUint32(size), sharedUint32(size)];
    const kept = new Uint32Array(before.size - this.deleted.size);
    const gone = new Uint8Array(before.size);
    for (const key of this.deleted) gone[before.idOfKey(key)] = 1;
    let next = 0;
    for (let id = 0; id < before.size; id++) {
      if (gone[id] === 1) continue;
      keys[next] = before.keys[id];
      rows[next] = before.rows[id];
      kept[next++] = id;
    }
    for (const key of this.inserted.keys()) keys[next] = rows[next++] = key;

    let data = isShapeless(before.data) ? (this.shape ?? before.data) : before.data;
    if (this.deleted.size > 0) data = selectObjects(data, kept);
    if (this.inserted.size > 0) data = append(data, [...this.inserted.values()]);
    this.shape = data;
    this.inserted.clear();
    this.deleted.clear();
    this.replace({ data, keys, rows, source: withRowCount(before.source, this.nextId) });
  }
}

const isShapeless = (data: Column): boolean => data.size === 0 && isVectorColumn(data) && data.dimensions === 0;

/** Inserted rows have no labels, and no line or record in the input. */
function withRowCount(source: Source, rowCount: number): Source {
  if (rowCount === source.rowCount) return source;
  const extend = (values: readonly string[], valueOf: (row: number) => string = () => ''): string[] =>
    values.concat(Array.from({ length: rowCount - values.length }, (_, i) => valueOf(values.length + i)));
  return {
    ...source,
    rowCount,
    ids: source.ids && extend(source.ids, String),
    classLabels: source.classLabels && extend(source.classLabels),
    labels: source.labels?.map(({ name, values }) => ({ name, values: extend(values) })),
    records: undefined,
  };
}
