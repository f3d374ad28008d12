// A database's own queries. They answer with its ids, which are the relation's keys.
import type { RunContext } from '@kdd/core';
import { EuclideanDistance, type Distance } from '@kdd/distance';
import { checkKeys, isComponent, ParameterError } from '@kdd/parameters';
import type { StoredObject } from '../objects.js';
import type { Relation } from '../relation.js';
import type { Neighbour } from './neighbours.js';
import type { QueryHints } from './planner.js';
import type { Searcher } from './searcher.js';

/** What a database's queries take besides the query and its k or radius. */
export interface QueryOptions extends Pick<QueryHints, 'optimizedOnly'> {
  /** By default the Euclidean distance. */
  readonly distance?: Distance;
}

/** What kNN and reverse kNN queries take. */
export interface KnnOptions extends QueryOptions {
  /** Include all that are as near as the k-th. Otherwise the lower id wins a tie. */
  readonly ties?: boolean;
}

export type OpenSearcher = (relation: Relation, distance: Distance, hints: QueryHints) => Promise<Searcher>;

export function checkQueryOptions(options: QueryOptions): void {
  if (isComponent(options)) throw new ParameterError([{ message: 'A query takes its distance as { distance }.' }]);
  checkKeys('A query', options, ['distance', 'ties', 'optimizedOnly']);
}

/** Asks about the object at a position of the relation, or one from outside. */
export async function askOne(
  relation: Relation,
  subject: number | StoredObject,
  { open, distance = EuclideanDistance(), optimizedOnly }: QueryOptions & { readonly open: OpenSearcher },
): Promise<Neighbour[]> {
  const searcher = await open(relation, distance, hintsFor(1, optimizedOnly));
  return withKeys(relation, typeof subject === 'number' ? searcher.byId(subject) : searcher.byObject(subject));
}

export async function nearestOfEach(
  relation: Relation,
  positions: readonly number[],
  request: KnnOptions & { readonly k: number; readonly context: RunContext },
): Promise<Neighbour[][]> {
  const { k, distance = EuclideanDistance(), optimizedOnly, ties, context } = request;
  const query = relation.using(context).knn(distance, hintsFor(positions.length, optimizedOnly));
  if (!ties && k <= relation.size && 2 * positions.length >= relation.size) {
    const { ids, distances } = await query.table(k);
    const neighbourAt = (at: number): Neighbour => ({ id: relation.keys[ids[at]], distance: distances[at] });
    return positions.map((position) => Array.from({ length: k }, (_, rank) => neighbourAt(position * k + rank)));
  }
  const searcher = await query.open(k, { ties });
  const lists: Neighbour[][] = [];
  await context.forEach('Finding nearest neighbours', positions.length, (i) => {
    lists.push(withKeys(relation, searcher.byId(positions[i])));
  });
  return lists;
}

function withKeys({ keys }: Relation, neighbours: Iterable<Neighbour>): Neighbour[] {
  return Array.from(neighbours, ({ id, distance }) => ({ id: keys[id], distance }));
}

/** Who will not have a scan wants an index to be built, however few the queries. */
function hintsFor(queries: number, optimizedOnly?: boolean): QueryHints {
  return optimizedOnly ? { optimizedOnly } : { queries };
}
