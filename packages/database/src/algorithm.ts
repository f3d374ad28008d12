import type { Column, Result, RunContext } from '@kdd/core';
import type { Distance } from '@kdd/distance';
import {
  defineComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import type { Database } from './database.js';
import { requireInput, type InputType } from './input-type.js';
import type { Relation } from './relation.js';

/** What an algorithm runs on, and with. */
export interface AlgorithmContext<C extends Column = Column> extends RunContext {
  readonly relation: Relation<C>;
  readonly database: Database;
  /** In a stream, what this algorithm made of the batch before. */
  readonly previous?: Result;
}

/** Says that an algorithm will call `relation.knn(distance).all(k)`. */
export interface NeighbourNeed {
  readonly distance: Distance;
  /** Not counting the object. */
  readonly k: number;
}

/** A configured algorithm. */
export interface Algorithm<R extends Result = Result> extends Component {
  /** @internal The kind of its results, if it has declared that. */
  readonly resultKind?: string;
  /** The neighbours that it has declared. */
  readonly neighbours?: readonly NeighbourNeed[];
  run(context: AlgorithmContext): Promise<R>;
  /** Present if a result can be saved as a model, which labels new rows. */
  predict?(context: AlgorithmContext & { readonly fit: R }): Promise<R>;
}

/** What `defineAlgorithm` takes. */
export interface AlgorithmSpec<O extends Options, C extends Column, R extends Result> extends ComponentInfo<O> {
  readonly input: InputType<C>;
  /** @internal The `kind` of its results. With it, a task refuses an output that cannot hold them before it starts. */
  readonly resultKind?: string;
  /** The neighbours that `run` will ask for. A task then finds them once for all of its algorithms, in any order. */
  neighbours?(options: OptionValues<O>): readonly NeighbourNeed[];
  run(options: OptionValues<O>, context: AlgorithmContext<C>): R | Promise<R>;
  /**
   * Labels new rows, which have the features of the fitted ones. `fit` is an earlier result without what concerns single
   * rows. It may have come from a file, so its parts must be JSON values or, directly in a cluster, `FeatureVector`s.
   */
  predict?(options: OptionValues<O>, context: AlgorithmContext<C> & { readonly fit: R }): R | Promise<R>;
}

/** The kind of the algorithms, for an option that takes one. */
export const algorithmKind: ComponentKind<Algorithm> = {
  name: 'algorithm',
  packages: ['elki', 'de.lmu.ifi.dbs.elki.algorithm'],
};

/** Defines an algorithm. Calling the result with options configures it. */
export function defineAlgorithm<C extends Column, R extends Result, O extends Options = NoOptions>(
  spec: AlgorithmSpec<O, C, R>,
): Factory<O, Algorithm<R>> {
  const checked = <Context extends AlgorithmContext>(context: Context): Context & AlgorithmContext<C> => {
    requireInput(spec, context.relation, 'Choose another algorithm, or another parser with -dbc.parser.');
    return { ...context, relation: context.relation.using(context) as Relation<C> };
  };
  const predict = spec.predict?.bind(spec);
  return defineComponent(algorithmKind as ComponentKind<Algorithm<R>>, spec, (options) => ({
    resultKind: spec.resultKind,
    neighbours: spec.neighbours?.(options),
    run: async (context: AlgorithmContext) => spec.run(options, checked(context)),
    predict: predict && (async (context: AlgorithmContext & { readonly fit: R }) => predict(options, checked(context))),
  }));
}
