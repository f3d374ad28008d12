import {
  createRandom,
  createRunContext,
  DEFAULT_SEED,
  formatCount,
  KddError,
  selectFromBundle,
  sharedUint32,
  type Bundle,
  type RunContext,
} from '@kdd/core';
import { EuclideanDistance, type Distance, type Similarity } from '@kdd/distance';
import type { AnyFactory } from '@kdd/parameters';
import { AssociationStore, type AssociatedValue, type Association } from './associations.js';
import type { DatabaseFactory } from './database-kind.js';
import type { IndexFactory } from './indexing/index-kind.js';
import { IndexSet, type IndexStatistics } from './indexing/index-set.js';
import { append, columnLike, copyOf, emptyColumnFor, type DatabaseObject, type StoredObject } from './objects.js';
import {
  askOne,
  checkQueryOptions,
  nearestOfEach,
  type KnnOptions,
  type OpenSearcher,
  type QueryOptions,
} from './queries/by-key.js';
import { requireFinite } from './queries/measurable.js';
import type { Neighbour } from './queries/neighbours.js';
import { attachIndexes, Relation } from './relation.js';

/** The objects that a database starts with. Their ids are `keys`, which must rise, or else 0, 1, … */
export type DatabaseContent = Bundle & { readonly keys?: Uint32Array };

/** How a database answers queries. */
export interface DatabaseSettings {
  /** Asked first, in this order. */
  readonly indexes?: readonly IndexFactory[];
  /** The indexes that it may build unasked. */
  readonly automatic?: readonly AnyFactory[];
  /** The threads, log and signal for its own queries. An algorithm's queries use those of its run. */
  readonly context?: RunContext;
}

/** Objects under ids that never change, with their associations and indexes. Iterating gives the ids, rising. */
export class Database implements Iterable<number> {
  private current: Relation;
  private readonly indexes: IndexSet;
  private readonly associated = new AssociationStore();

  /** @internal Indexes are built when first needed, or by `buildIndexes`. */
  constructor(
    content: DatabaseContent,
    private readonly settings: DatabaseSettings = {},
  ) {
    this.indexes = new IndexSet(settings.indexes, settings.automatic);
    this.current = attachIndexes(new Relation(content), this.indexes);
  }

  /** The objects as they are now, numbered without gaps. Its `keys` are this database's ids. */
  get relation(): Relation {
    return this.current;
  }

  get size(): number {
    return this.relation.size;
  }

  /** 0 for strings. */
  get dimensions(): number {
    return this.relation.dimensions;
  }

  ids(): number[] {
    return Array.from(this.relation.keys);
  }

  [Symbol.iterator](): Iterator<number> {
    return this.relation.keys.values();
  }

  has(id: number): boolean {
    return this.relation.idOfKey(id) >= 0;
  }

  get(id: number): StoredObject {
    return this.relation.get(this.positionOf(id));
  }

  /** `count` different ids in random order. The same seed gives the same sample. */
  sample(count: number, seed: number = DEFAULT_SEED): number[] {
    const { size, keys } = this.relation;
    if (!Number.isInteger(count) || count < 0 || count > size) {
      throw new KddError('KDD_PARAMETER', `A sample must have from 0 to ${formatCount(size)} objects, not ${count}.`);
    }
    return createRandom(seed, 'sample')
      .sample(size, count)
      .map((position) => keys[position]);
  }

  associate<T>(association: Association<T>, id: number, value: NoInfer<T>): void {
    this.associated.set(association, this.existing(id), value);
  }

  association<T>(association: Association<T>, id: number): T | undefined {
    return this.associated.get(association, this.existing(id)) as T | undefined;
  }

  /** All that is associated with an object, in the form that an insert takes. */
  associations(id: number): AssociatedValue[] {
    return this.associated.allOf(this.existing(id));
  }

  associateGlobally<T>(association: Association<T>, value: NoInfer<T>): void {
    this.associated.global.set(association, value);
  }

  globalAssociation<T>(association: Association<T>): T | undefined {
    return this.associated.global.get(association) as T | undefined;
  }

  /** Whether any object has a value. */
  isSet(association: Association<unknown>): boolean {
    return this.associated.count(association) > 0;
  }

  isSetForAll(association: Association<unknown>): boolean {
    return this.associated.count(association) === this.size;
  }

  isSetGlobally(association: Association<unknown>): boolean {
    return this.associated.global.has(association);
  }

  /**
   * One independent database per list of ids, with the same ids and associations. Each is of this kind, or of `kind`.
   * Named indexes are not handed down, as two databases cannot share a file.
   */
  partition<Key>(parts: ReadonlyMap<Key, Iterable<number>>): Map<Key, this>;
  partition<Key, D extends Database>(parts: ReadonlyMap<Key, Iterable<number>>, kind: DatabaseFactory<D>): Map<Key, D>;
  partition<Key>(parts: ReadonlyMap<Key, Iterable<number>>, kind?: DatabaseFactory): Map<Key, Database> {
    if (!(Symbol.iterator in parts)) throw new KddError('KDD_PARAMETER', 'The parts must be a Map of lists of ids.');
    const settings = { ...this.settings, indexes: undefined };
    const extract = (ids: Iterable<number>): Database => {
      const positions = Uint32Array.from(new Set(ids), (id) => this.positionOf(id)).sort();
      const { data, source, rows, keys: allKeys } = this.relation;
      const keys = sharedUint32(positions.length);
      positions.forEach((position, i) => (keys[i] = allKeys[position]));
      const content = { ...selectFromBundle({ data, source, rows }, positions), keys };
      const part = kind?.create(content, settings) ?? new (this.constructor as typeof Database)(content, settings);
      for (const [association, value] of this.associated.global) part.associateGlobally(association, value);
      for (const id of keys) for (const each of this.associations(id)) part.associate(each.association, id, each.value);
      return part;
    };
    return new Map(Array.from(parts, ([key, ids]) => [key, extract(ids)]));
  }

  /** Between two objects, each given by its id or as it is. */
  distance(a: number | DatabaseObject, b: number | DatabaseObject, distance: Distance = EuclideanDistance()): number {
    return this.compare(a, b, distance);
  }

  /** Of two objects, each given by its id or as it is. */
  similarity(a: number | DatabaseObject, b: number | DatabaseObject, similarity: Similarity): number {
    return this.compare(a, b, similarity);
  }

  /** The `k` objects nearest to an id or an object, nearest first. k counts the query, if it is in the database. */
  knn(query: number | DatabaseObject, k: number, options: KnnOptions = {}): Promise<Neighbour[]> {
    return this.ask(query, options, (relation, ...how) => relation.knn(...how).open(k, options));
  }

  /** `knn` for many ids. */
  async bulkKnn(ids: Iterable<number>, k: number, options: KnnOptions = {}): Promise<Neighbour[][]> {
    checkQueryOptions(options);
    const positions = Array.from(ids, (id) => this.positionOf(id));
    return nearestOfEach(this.relation, positions, { ...options, k, context: this.context });
  }

  /** The objects at most `radius` from an id or an object, nearest first. */
  range(query: number | DatabaseObject, radius: number, options: QueryOptions = {}): Promise<Neighbour[]> {
    return this.ask(query, options, (relation, ...how) => relation.range(...how).open(radius));
  }

  /** The objects that have an id or an object among their `k` nearest, nearest first. k counts each object itself. */
  reverseKnn(query: number | DatabaseObject, k: number, options: KnnOptions = {}): Promise<Neighbour[]> {
    return this.ask(query, options, (relation, ...how) => relation.reverseKnn(...how).open(k, options));
  }

  /** Builds the named indexes now, or brings them up to date. */
  async buildIndexes(context: RunContext = this.context): Promise<void> {
    if (this.settings.indexes?.length) requireFinite(this.relation);
    await this.indexes.prepare(this.relation, context);
  }

  /** One entry per index that is built, the automatic ones included. */
  get indexStatistics(): IndexStatistics[] {
    return this.indexes.statistics();
  }

  /** The time spent so far on building and updating indexes. */
  get indexMilliseconds(): number {
    return this.indexes.milliseconds;
  }

  resetIndexStatistics(): void {
    this.indexes.resetStatistics();
  }

  /** Closes the indexes and their files. A later query opens them again. */
  close(): Promise<void> {
    return this.indexes.close(this.relation, this.context);
  }

  /** @internal The relation as it last was, without the changes that a subclass has yet to apply. */
  protected get applied(): Relation {
    return this.current;
  }

  /** @internal */
  protected replace(content: DatabaseContent): void {
    this.current = attachIndexes(new Relation(content), this.indexes);
  }

  /** @internal */
  protected forget(id: number): void {
    this.associated.forget(id);
  }

  /** @internal */
  protected existing(id: number): number {
    if (this.has(id)) return id;
    throw new KddError('KDD_PARAMETER', `The database has no object with the id ${id}.`);
  }

  private get context(): RunContext {
    return this.settings.context ?? createRunContext();
  }

  private positionOf(id: number): number {
    return this.relation.idOfKey(this.existing(id));
  }

  private compare(a: number | DatabaseObject, b: number | DatabaseObject, { bind }: Distance | Similarity): number {
    const [first, second] = [a, b].map((each) => (typeof each === 'number' ? this.get(each) : each));
    const copy = copyOf(second);
    const right = append(emptyColumnFor(copy), [copy]);
    return bind(columnLike(right, first), right)(0, 0);
  }

  private async ask(query: number | DatabaseObject, options: QueryOptions, open: OpenSearcher): Promise<Neighbour[]> {
    checkQueryOptions(options);
    const subject = typeof query === 'number' ? this.positionOf(query) : copyOf(query);
    return askOne(this.relation.using(this.context), subject, { ...options, open });
  }
}
