import { createRunContext, seededRandomSource, type Executor, type Logger, type Result, type Spread } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import type { ReadingContext } from '@kdd/datasource';
import { runAlgorithm } from '@kdd/task';
import * as z from 'zod';
import { componentFrom } from '../data-folder.js';
import {
  anyNumber,
  loggerInto,
  messagesSchema,
  recipeSchema,
  type Messages,
  type PortableJob,
  type Site,
} from '../portable-job.js';
import { dataSchema, type LoadedData } from './loaded-data.js';

const yields = z.array(anyNumber);

/** It passes the result on as it is: parsing would reorder its fields. */
const resultSchema = z.custom<Result>((value) => z.object({ kind: z.string() }).safeParse(value).success);

export const analysisSchemas = {
  shared: dataSchema,
  input: z.object({
    algorithm: recipeSchema,
    swept: z.record(z.string(), z.number()).optional(),
    seed: z.int(),
    /** What the parts that were spread so far have yielded, call by call. Without it, nothing is spread. */
    known: z.array(z.array(yields)).optional(),
    /** Which of the next parts to run. */
    part: z.int().min(0).optional(),
  }),
  output: z.union([
    z.object({ result: resultSchema, messages: messagesSchema }),
    z.object({ phase: z.string(), count: z.int().min(0) }),
    z.object({ yields }),
  ]),
};

export type Analysis = z.output<typeof analysisSchemas.input>;
type Output = z.output<typeof analysisSchemas.output>;
export type AnalysisJob = PortableJob<z.output<typeof dataSchema>, Analysis, Output>;

export const ANALYSIS_JOB = 'task.analysis';

/**
 * Runs an algorithm on data that the worker reads for itself. An algorithm repeats exactly, so a restart or gap reference
 * needs no data of its own: the job runs the algorithm up to its first parts that are not `known`, and there either
 * says how many they are, or runs the one that it was asked for.
 */
export function createAnalysisJob(site: Site, loaded: LoadedData, executor: Executor): AnalysisJob {
  return {
    name: ANALYSIS_JOB,
    schemas: analysisSchemas,
    prepare:
      (data, { checkpoint }) =>
      async ({ algorithm: recipe, swept, seed, known, part }) => {
        const algorithm = { ...componentFrom<Algorithm>(recipe, 'algorithm', site), swept };
        const messages: Messages = [];
        const contextFor = (seed: number, logger?: Logger): ReadingContext => ({
          ...createRunContext({ checkpoint, executor, logger, random: seededRandomSource(seed) }),
          parsers: site.registry.parsers,
        });
        const database = await loaded.open(data, contextFor(data.seed));
        const pending = known && [...known];
        let isInPart = false;
        let early: Output | undefined;
        const spread: Spread = async ({ phase, count, run }) => {
          const earlier = pending?.shift();
          if (earlier) return earlier;
          isInPart = true;
          early = part === undefined ? { phase, count } : { yields: await run(part) };
          throw new Error('The job ends before its algorithm does.');
        };
        const spreader = (): Spread | undefined => (pending && !isInPart ? spread : undefined);
        try {
          const context = { ...contextFor(seed, loggerInto(messages)), spreader, database };
          return { result: await runAlgorithm(algorithm, context), messages };
        } catch (error) {
          if (early) return early;
          // An index or a table of neighbours may be half built.
          await loaded.forget(data);
          throw error;
        }
      },
  };
}
