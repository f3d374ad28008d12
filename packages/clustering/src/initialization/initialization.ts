import {
  defineComponent,
  option,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Option,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import * as z from 'zod';
import type { InitialCentres, SeedingContext } from './seeding.js';

/** A configured way to choose the first centres of k-means and its relatives. */
export interface Initialization extends Component {
  /** Whether it always chooses the same centres, so that restarts would be wasted. */
  readonly deterministic: boolean;
  /** Replaces the task's seed for the starts. */
  readonly seed?: number;
  choose(context: SeedingContext): InitialCentres | Promise<InitialCentres>;
}

/** What `defineInitialization` takes. */
export interface InitializationSpec<O extends Options> extends ComponentInfo<O> {
  /** Set it if `choose` draws no random numbers: the algorithm then runs once. */
  readonly deterministic?: boolean;
  /** The seed that the options ask for, if any, in place of the task's. */
  seed?(options: OptionValues<O>): number | undefined;
  choose(options: OptionValues<O>, context: SeedingContext): InitialCentres | Promise<InitialCentres>;
}

/** The kind of the initialisations, for an option that takes one. */
export const initializationKind: ComponentKind<Initialization> = {
  name: 'initialization',
  packages: [
    'elki.clustering.kmeans.initialization',
    'elki.clustering.kmedoids.initialization',
    'de.lmu.ifi.dbs.elki.algorithm.clustering.kmeans.initialization',
  ],
};

/** Defines an initialisation. Calling the result with options configures it. */
export function defineInitialization<O extends Options = NoOptions>(
  spec: InitializationSpec<O>,
): Factory<O, Initialization> {
  return defineComponent(initializationKind, spec, (options) => ({
    deterministic: spec.deterministic ?? false,
    seed: spec.seed?.(options),
    choose: (context: SeedingContext) => spec.choose(options, context),
  }));
}

export const seedOption = (): Option<z.ZodOptional<z.ZodInt>> =>
  option('kmeans.seed', z.int().optional(), "Seed of the random starts, in place of the task's -seed.");
