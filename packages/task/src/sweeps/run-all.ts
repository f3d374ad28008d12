import { seededRandomSource, type Logger, type Result, type RunContext } from '@kdd/core';
import type { Algorithm, Database } from '@kdd/database';
import { componentsIn, toRecipe, type Component } from '@kdd/parameters';
import { runAlgorithm } from '../analysis.js';
import { restoreVectors } from '../models/vectors.js';
import { BUILT_IN_PLUGIN } from '../plugin.js';
import type { Registry } from '../registry.js';
import type { Services } from '../services.js';
import { createSweepJob } from './sweep-job.js';

export interface Workload {
  readonly algorithms: readonly Algorithm[];
  readonly database: Database;
  /** Each algorithm's result for the batch before. */
  readonly previous: readonly Result[];
}

/** One result per algorithm. Each runs on all threads in turn, except that a sweep's may run side by side. */
export async function runAll({ algorithms, database, previous }: Workload, services: Services): Promise<Result[]> {
  for (const { distance, k } of algorithms.flatMap(({ neighbours = [] }) => neighbours)) {
    database.relation.knn(distance).expect(k);
  }
  const results = new Array<Result>(algorithms.length);
  const runHere = async (position: number): Promise<void> => {
    const algorithm = algorithms[position];
    const context = contextFor(algorithm, services.context);
    results[position] = await runAlgorithm(algorithm, { ...context, database, previous: previous.at(position) });
  };
  const positions = [...algorithms.keys()];
  for (const position of positions.filter((at) => !algorithms[at].swept)) await runHere(position);

  // Backwards, so that the largest k comes first: its neighbours serve the others, and long runs do not come last.
  const [first, ...rest] = positions.filter((at) => algorithms[at].swept).reverse();
  if (first === undefined) return results;
  await runHere(first);
  const { context, registry, seed } = services;
  // Algorithms that use an index or neighbours stay here to share them; their queries run on all threads anyway.
  const sharing = database.indexStatistics.length > 0 || rest.some((at) => algorithms[at].neighbours?.length);
  const spread = context.threads > 1 && rest.length > 1 && previous.length === 0 && !sharing;
  if (!spread || seed === undefined || !rest.every((at) => isBuiltIn(algorithms[at], registry))) {
    for (const position of rest) await runHere(position);
    return results;
  }

  const { data, rows, source } = database.relation;
  const inputs = rest.map((at) => ({
    recipe: toRecipe(algorithms[at]),
    swept: algorithms[at].swept,
    seed: algorithms[at].swept?.seed ?? seed,
  }));
  const shared = { data, rows, source: { ...source, records: undefined } };
  const outcomes = await context.parallel('Sweeping', createSweepJob(registry), { shared, inputs });
  outcomes.forEach(({ result, messages }, at) => {
    const logger = contextFor(algorithms[rest[at]], context);
    for (const [level, text] of messages) logger[level](text);
    results[rest[at]] = restoreVectors(result);
  });
  return results;
}

/** A sweep's warnings say which run they are about, and its seed may be swept too. */
export function contextFor({ swept }: Algorithm, context: RunContext): RunContext {
  if (!swept) return context;
  const point = Object.entries(swept)
    .map(([name, value]) => `${name} ${value}`)
    .join(', ');
  const warn: Logger['warn'] = (message) => context.warn(`With ${point}: ${message}`);
  return { ...context, warn, ...('seed' in swept && { random: seededRandomSource(swept.seed) }) };
}

/** Worker threads know no plugins. */
function isBuiltIn({ definition, options }: Component, registry: Registry): boolean {
  const parts = Object.values(options).flatMap(componentsIn);
  return registry.pluginOf(definition) === BUILT_IN_PLUGIN && parts.every((part) => isBuiltIn(part, registry));
}
