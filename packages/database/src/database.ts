import type { Bundle } from '@kdd/core';
import { Relation } from './relation.js';

/** Holds the objects that algorithms work on. */
export class Database {
  readonly relation: Relation;

  constructor(bundle: Bundle) {
    this.relation = new Relation(bundle);
  }
}
