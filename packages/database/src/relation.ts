import {
  createRunContext,
  featureNamesOf,
  isVectorColumn,
  lowerBound,
  rowName,
  sequence,
  vectorAt,
  type Bundle,
  type Column,
  type NumberVector,
  type RunContext,
  type Source,
  type VectorColumn,
} from '@kdd/core';
import type { Distance, Measure, Similarity } from '@kdd/distance';
import type { IndexedObjects } from './indexing/index-contract.js';
import { IndexSet } from './indexing/index-set.js';
import { createKnnQuery, type KnnQuery } from './queries/knn-query.js';
import { Planner, type QueryHints, type QueryScope } from './queries/planner.js';
import { createRangeQuery, type RangeQuery } from './queries/range-query.js';
import { createReverseKnnQuery, type ReverseKnnQuery } from './queries/reverse-knn-query.js';
import { findSpanningTree, type SpanningTree, type SpanningTreeOptions } from './queries/spanning-tree.js';

/** What a column holds: vectors or strings. */
export type ObjectOf<C extends Column> = C extends VectorColumn ? NumberVector : string;

/** A column of a database. Its objects have the ids 0 to `size` − 1, and it never changes. */
export class Relation<C extends Column = Column> implements IndexedObjects<C> {
  readonly data: C;
  readonly source: Source;
  /** The input row of each object, from 0. */
  readonly rows: Uint32Array;
  /** Each object's id in its database. Keys rise, and unlike a relation's ids they last through deletes. */
  readonly keys: Uint32Array;
  private context?: RunContext;

  constructor({ data, source, rows, keys = sequence(data.size) }: Bundle<C> & { readonly keys?: Uint32Array }) {
    this.data = data;
    this.source = source;
    this.rows = rows;
    this.keys = keys;
  }

  /** The same relation, whose queries use this run's threads, progress and signal. An algorithm gets it this way. */
  using(context: RunContext): Relation<C> {
    const view = new Relation(this);
    planners.set(view, plannerOf(this));
    view.context = context;
    return view;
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

  /** The id of the object with a key, or −1. */
  idOfKey(key: number): number {
    const { keys } = this;
    if (keys[key] === key) return key;
    const id = lowerBound(keys, key);
    return keys[id] === key ? id : -1;
  }

  /** The distance between two objects, by their ids. In `hints`, one query is one pair. */
  async distance(distance: Distance, hints?: QueryHints): Promise<Measure> {
    const { index } = await plannerOf(this).plan(this.scope(distance, hints), { kind: 'distance', bulk: false });
    return index?.measure?.(distance) ?? distance.bind(this.data, this.data);
  }

  /** The similarity of two objects, by their ids. */
  similarity(similarity: Similarity): Measure {
    return similarity.bind(this.data, this.data);
  }

  knn(distance: Distance, hints?: QueryHints): KnnQuery {
    return createKnnQuery(this.scope(distance, hints));
  }

  range(distance: Distance, hints?: QueryHints): RangeQuery {
    return createRangeQuery(this.scope(distance, hints));
  }

  reverseKnn(distance: Distance, hints?: QueryHints): ReverseKnnQuery {
    return createReverseKnnQuery(this.scope(distance, hints));
  }

  /** A minimum spanning tree of all objects: by Borůvka's algorithm on an index, or else by Prim's in quadratic time. */
  spanningTree(
    distance: Distance,
    { coreDistances, ...hints }: SpanningTreeOptions & QueryHints = {},
  ): Promise<SpanningTree> {
    return findSpanningTree(this.scope(distance, hints), { coreDistances });
  }

  private scope(distance: Distance, hints?: QueryHints): QueryScope {
    return { ...hints, distance, planner: plannerOf(this), context: this.context ?? createRunContext() };
  }
}

// Kept beside the class, whose every member is public API.
const planners = new WeakMap<Relation, Planner>();

function plannerOf(relation: Relation): Planner {
  const planner = planners.get(relation) ?? new Planner(relation, new IndexSet());
  planners.set(relation, planner);
  return planner;
}

/** Makes this the relation that a database's indexes serve. */
export function attachIndexes(relation: Relation, indexes: IndexSet): Relation {
  planners.set(relation, new Planner(relation, indexes));
  indexes.latest = relation.keys;
  return relation;
}
