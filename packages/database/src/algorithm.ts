import type { Column, Result, RunContext } from '@kdd/core';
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

/** A configured algorithm. */
export interface Algorithm<R extends Result = Result> extends Component {
  run(context: AlgorithmContext): Promise<R>;
}

/** What `defineAlgorithm` takes. */
export interface AlgorithmSpec<O extends Options, C extends Column, R extends Result> extends ComponentInfo<O> {
  readonly input: InputType<C>;
  run(options: OptionValues<O>, context: AlgorithmContext<C>): R | Promise<R>;
}

export const algorithmKind: ComponentKind<Algorithm> = {
  name: 'algorithm',
  packages: ['elki', 'de.lmu.ifi.dbs.elki.algorithm'],
};

/** Defines an algorithm. Calling the result with options configures it. */
export function defineAlgorithm<C extends Column, R extends Result, O extends Options = NoOptions>(
  spec: AlgorithmSpec<O, C, R>,
): Factory<O, Algorithm<R>> {
  return defineComponent(algorithmKind as ComponentKind<Algorithm<R>>, spec, (options) => ({
    async run(context: AlgorithmContext) {
      requireInput(spec, context.relation, 'Choose another algorithm, or another parser with -dbc.parser.');
      return spec.run(options, { ...context, relation: context.relation.using(context) as Relation<C> });
    },
  }));
}
