import { KddError, type Column } from '@kdd/core';
import { columnLike, type DatabaseObject } from '../objects.js';
import { Neighbours } from './neighbours.js';

/** An open query. Each call fills `into`, or else a new list, and returns it. */
export interface Searcher {
  byId(id: number, into?: Neighbours): Neighbours;
  /** For an object that need not be in the relation. */
  byObject(object: DatabaseObject, into?: Neighbours): Neighbours;
}

/** `open` gives the function that answers for one object of a column: the data itself, or a query's own. */
export function createSearcher(
  data: Column,
  open: (queries: Column) => (query: number, into: Neighbours) => void,
): Searcher {
  if (data.size === 0) return { byId: (id) => refuseId(id, 0), byObject: (_, into = new Neighbours()) => into.clear() };
  const answer = open(data);
  return {
    byId(id, into = new Neighbours()) {
      if (id >>> 0 !== id || id >= data.size) refuseId(id, data.size);
      answer(id, into.clear());
      return into;
    },
    byObject(object, into = new Neighbours()) {
      open(columnLike(data, object))(0, into.clear());
      return into;
    },
  };
}

function refuseId(id: number, size: number): never {
  throw new KddError('KDD_PARAMETER', `There is no object ${id}: ids count from 0, and the relation has ${size}.`);
}

export function requireCount(name: string, count: number): void {
  if (Number.isInteger(count) && count >= 1) return;
  throw new KddError('KDD_PARAMETER', `${name} must be a whole number of 1 or more, not ${count}.`);
}
