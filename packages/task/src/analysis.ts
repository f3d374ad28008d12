import { joinFields, type Evaluation, type Result, type RunContext } from '@kdd/core';
import type { Algorithm, Database } from '@kdd/database';
import type { Evaluator } from '@kdd/evaluation';

/** Runs an algorithm on a database, and signs the result with its name. */
export async function runAlgorithm<R extends Result>(
  algorithm: Algorithm<R>,
  context: RunContext & { readonly database: Database; readonly previous?: Result },
): Promise<R> {
  const result = await algorithm.run({ ...context, relation: context.database.relation });
  const { definition, swept } = algorithm;
  return joinFields({ algorithm: definition.name, ...(swept && { swept }) }, result);
}

/** The result with the measures of every evaluator that applies to it. */
export async function evaluate<R extends Result>(
  result: R,
  evaluators: readonly Evaluator[],
  context: RunContext & { readonly database: Database; readonly algorithm: Algorithm },
): Promise<R> {
  const relation = context.database.relation.using(context);
  let evaluation: Evaluation | undefined = result.evaluation;
  for (const evaluator of evaluators) {
    const measures = await evaluator.evaluate({ ...context, result, relation });
    if (measures) evaluation = { ...evaluation, ...measures };
  }
  return evaluation ? { ...result, evaluation } : result;
}
