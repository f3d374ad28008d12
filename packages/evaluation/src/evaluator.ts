import type { Evaluation, Result, RunContext } from '@kdd/core';
import type { Relation } from '@kdd/database';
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

/** The result to judge, and the data that it came from. */
export interface EvaluatorContext extends RunContext {
  readonly result: Result;
  readonly relation: Relation;
  /** What made the result, if that is known. */
  readonly algorithm?: Component;
}

/** A configured evaluator. */
export interface Evaluator extends Component {
  evaluate(context: EvaluatorContext): Promise<Evaluation | undefined>;
}

/** What `defineEvaluator` takes. */
export interface EvaluatorSpec<O extends Options> extends ComponentInfo<O> {
  /** The measures, or `undefined` for a result that it does not apply to. */
  evaluate(
    options: OptionValues<O>,
    context: EvaluatorContext,
  ): Evaluation | undefined | Promise<Evaluation | undefined>;
}

export const evaluatorKind: ComponentKind<Evaluator> = {
  name: 'evaluator',
  packages: ['elki.evaluation', 'de.lmu.ifi.dbs.elki.evaluation'],
};

/** Defines an evaluator. Calling the result with options configures it. */
export function defineEvaluator<O extends Options = NoOptions>(spec: EvaluatorSpec<O>): Factory<O, Evaluator> {
  return defineComponent(evaluatorKind, spec, (options) => ({
    evaluate: async (context: EvaluatorContext) => spec.evaluate(options, context),
  }));
}
