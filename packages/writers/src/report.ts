import type { Column, Result, Source } from '@kdd/core';
import type { IndexStatistics, Relation } from '@kdd/database';
import type { Settings } from '@kdd/parameters';

/** One bundle of the input, and what the algorithms made of it. */
export interface BatchReport {
  readonly source: Source;
  readonly storage: Column['type'];
  /** How many objects were left after the filters. */
  readonly size: number;
  /** The features after the filters. */
  readonly featureNames: readonly string[];
  /** The objects themselves. A stream does not keep them. */
  readonly relation?: Relation;
  /** One per algorithm. */
  readonly results: readonly Result[];
}

/** What a run cost. */
export interface Statistics {
  readonly milliseconds: { readonly load: number; readonly index: number; readonly algorithm: number };
  readonly indexes: readonly IndexStatistics[];
}

/** Everything that a task produced. */
export interface Report<Results extends readonly Result[] = readonly Result[]> {
  readonly settings: Settings;
  /** One per algorithm, in order; for a stream, those of one batch after those of another. */
  readonly results: Results;
  /** True if the input was a stream of batches. Otherwise `batches` has one entry. */
  readonly streamed: boolean;
  readonly batches: readonly BatchReport[];
  /** Choices that were made for the user. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly statistics: Statistics;
}
