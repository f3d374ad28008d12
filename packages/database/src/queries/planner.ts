import { KddError, type RunContext } from '@kdd/core';
import type { Distance } from '@kdd/distance';
import type { IndexedObjects, QueryRequest } from '../indexing/index-contract.js';
import { KIND_NAMES, type IndexSet } from '../indexing/index-set.js';
import type { NearestLists } from '../indexing/search.js';
import { requireMeasurable } from './measurable.js';
import { Plan } from './plan.js';

/** What a caller can say about any query. */
export interface QueryHints {
  /** Fail with `KDD_PARAMETER` where the alternative is a linear scan. */
  readonly optimizedOnly?: boolean;
  /** About how many queries will follow, which decides whether an index pays. By default, one per object. */
  readonly queries?: number;
}

/** All that a query object knows. */
export interface QueryScope extends QueryHints {
  readonly planner: Planner;
  readonly distance: Distance;
  readonly context: RunContext;
}

/** Decides how one relation's queries are answered, and remembers what all of its users can share. */
export class Planner {
  /** The widest table so far, by the key of its distance. */
  readonly tables = new Map<string, { readonly table: NearestLists; readonly optimized: boolean }>();
  /** The widest table that has been announced, by the key of its distance. */
  readonly expectedWidths = new Map<string, number>();
  /** Many single queries add up, until an index pays. */
  private readonly queriesSoFar = new Map<string, number>();

  constructor(
    readonly relation: IndexedObjects,
    private readonly indexes: IndexSet,
  ) {}

  async plan(scope: QueryScope, question: Pick<QueryRequest, 'kind' | 'k' | 'radius' | 'bulk'>): Promise<Plan> {
    const { distance, context } = scope;
    const { data, size } = this.relation;
    requireMeasurable(this.relation, distance);
    const tally = `${question.kind} ${distance.key}`;
    const queries = (this.queriesSoFar.get(tally) ?? 0) + (scope.queries ?? size);
    this.queriesSoFar.set(tally, queries);
    const built = await this.indexes.choose(this.relation, { ...question, distance, queries }, context);
    const subject = `The ${KIND_NAMES[question.kind]} queries under ${distance.definition.name}`;
    if (!built && scope.optimizedOnly) {
      throw new KddError('KDD_PARAMETER', `${subject} have no index, and only an optimised query was wanted.`, {
        remedy: 'Add an index that serves them with -db.index, or allow a scan.',
      });
    }
    const unaided = question.kind === 'distance' ? 'are computed as they come' : 'use a linear scan';
    context.debug(`${subject} ${built ? `use the index ${built.name}` : unaided}.`);
    return new Plan({ data, distance, context }, built);
  }
}
