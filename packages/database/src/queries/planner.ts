import { inputError, isVectorColumn, KddError, placeOfRow, vectorAt, type RunContext } from '@kdd/core';
import type { Distance } from '@kdd/distance';
import { isComponent } from '@kdd/parameters';
import type { IndexedObjects, QueryKind, QueryRequest } from '../indexing/index-contract.js';
import type { IndexSet } from '../indexing/index-set.js';
import type { KnnTable } from '../indexing/search.js';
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

const KIND_NAMES: Readonly<Record<QueryKind, string>> = {
  distance: 'Distance',
  range: 'Range',
  knn: 'kNN',
  reverseKnn: 'Reverse kNN',
};

/** Decides how one relation's queries are answered, and remembers what all of its users can share. */
export class Planner {
  /** The widest table so far, by the key of its distance. */
  readonly tables = new Map<string, { readonly table: KnnTable; readonly optimized: boolean }>();
  /** Many single queries add up, until an index pays. */
  private readonly queriesSoFar = new Map<string, number>();
  private checked = false;

  constructor(
    readonly relation: IndexedObjects,
    private readonly indexes: IndexSet,
  ) {}

  async plan(scope: QueryScope, question: Pick<QueryRequest, 'kind' | 'k' | 'radius' | 'bulk'>): Promise<Plan> {
    const { distance, context } = scope;
    const { data, size } = this.relation;
    this.check(distance);
    const tally = `${question.kind} ${distance.key}`;
    const queries = (this.queriesSoFar.get(tally) ?? 0) + (scope.queries ?? size);
    this.queriesSoFar.set(tally, queries);
    const built = await this.indexes.choose(this.relation, { ...question, distance, queries }, context);
    const subject = `${KIND_NAMES[question.kind]} queries under ${distance.definition.name}`;
    if (!built && scope.optimizedOnly) {
      throw new KddError('KDD_PARAMETER', `${subject} have no index, and only an optimised query was wanted.`, {
        remedy: 'Add an index that serves them with -db.index, or allow a scan.',
      });
    }
    const unaided = question.kind === 'distance' ? 'are computed as they come' : 'use a linear scan';
    context.debug(`${subject} ${built ? `use the index ${built.name}` : unaided}.`);
    return new Plan({ data, distance, context }, built);
  }

  /** Refuses data that the distance cannot compare, before any index is built for it. */
  check(distance: Distance): void {
    if (!isComponent(distance) || distance.definition.kind.name !== 'distance') {
      throw new KddError('KDD_PARAMETER', 'A query needs a configured distance, such as EuclideanDistance().');
    }
    const { data, size } = this.relation;
    if (!this.checked) requireFinite(this.relation);
    this.checked = true;
    if (size > 0) distance.bind(data, data);
  }
}

/** A NaN is neither near nor far, so indexes would disagree about it. */
export function requireFinite({ data, source, rows }: IndexedObjects): void {
  if (!isVectorColumn(data) || data.type === 'bits') return;
  const { values } = data;
  let position = 0;
  while (position < values.length && Number.isFinite(values[position])) position++;
  if (position === values.length) return;
  const id = rows.findIndex((_, each) => !vectorAt(data, each).toArray().every(Number.isFinite));
  throw inputError(`Row ${rows[id] + 1} holds ${values[position]}, to which no distance can be measured.`, {
    place: placeOfRow(source, rows[id]),
    remedy: 'Drop such rows with -dbc.filter NoMissingValuesFilter, or fill in their values.',
  });
}
