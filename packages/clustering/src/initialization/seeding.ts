import type { Column, NumberVector, Random } from '@kdd/core';

/** What an initialisation chooses from. The algorithm that asks supplies its own idea of distance. */
export interface SeedingContext {
  /** How many centres to choose; at most `data.size`. */
  readonly k: number;
  /** The objects as the algorithm sees them, with ids from 0. */
  readonly data: Column;
  /** This start's own random stream. */
  readonly random: Random;
  /**
   * What each object, or each of `ids`, would cost with object `centre` as its centre: the squared distance for
   * k-means and EM, the distance for k-medoids, 1 − cosine for spherical methods. It is also a checkpoint.
   */
  readonly costsTo: (centre: number, ids?: ArrayLike<number>) => Promise<Float64Array>;
  /** Await this every few milliseconds: it lets the thread breathe, and throws if the run was aborted. */
  readonly checkpoint: () => Promise<void>;
}

/** k centres: different objects by their ids, or else any vectors, which a medoid method cannot use. */
export type InitialCentres =
  { readonly ids: readonly number[] } | { readonly vectors: readonly (NumberVector | ArrayLike<number>)[] };

/** All of a {@link SeedingContext} that is the same for every start. */
export type SeedingSpace = Omit<SeedingContext, 'random'>;
