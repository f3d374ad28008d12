import {
  createRunContext,
  seededRandomSource,
  type Bundle,
  type Job,
  type JobContext,
  type Logger,
  type Result,
} from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import { fromRecipe, type Catalog, type Recipe } from '@kdd/parameters';
import { runAlgorithm } from '../analysis.js';
import { SWEEP_JOB } from './job-name.js';

/** One algorithm of a sweep, as plain data. */
export interface SweepPoint {
  readonly recipe: Recipe;
  readonly swept: Algorithm['swept'];
  readonly seed: number;
}

export interface SweepOutcome {
  readonly result: Result;
  /** For the task's logger, which a worker cannot reach. */
  readonly messages: readonly (readonly [level: keyof Logger, text: string])[];
}

/** Runs whole algorithms side by side, each on one thread. */
export function createSweepJob(catalog: Catalog): Job<Bundle, SweepPoint, SweepOutcome> {
  return {
    name: SWEEP_JOB,
    prepare(bundle: Bundle, { checkpoint }: JobContext) {
      const database = new Database(bundle, { automatic: catalog.list('index') });
      return async ({ recipe, swept, seed }) => {
        const messages: [keyof Logger, string][] = [];
        const keep =
          (level: keyof Logger) =>
          (text: string): void =>
            void messages.push([level, text]);
        const logger = { warn: keep('warn'), note: keep('note'), debug: keep('debug') };
        const context = createRunContext({ logger, checkpoint, random: seededRandomSource(seed) });
        const algorithm = { ...(fromRecipe(catalog, recipe) as Algorithm), swept };
        return { result: await runAlgorithm(algorithm, { ...context, database }), messages };
      };
    },
  };
}
