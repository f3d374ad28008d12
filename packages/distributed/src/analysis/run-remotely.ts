import { KddError, type Result } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import { isFolder, statOf, type Connection, type Dataset } from '@kdd/datasource';
import { toRecipe, type Recipe } from '@kdd/parameters';
import { contextFor, restoreVectors, type RemoteExecutor, type Services } from '@kdd/task';
import { existsSync } from 'node:fs';
import { checkPaths } from '../data-folder.js';
import { ANALYSIS_JOB, analysisSchemas, type Analysis, type AnalysisJob } from './analysis-job.js';
import { fingerprintOf, requireShareable } from './loaded-data.js';

type Workload = Parameters<RemoteExecutor['runAll']>[0];

const job: AnalysisJob = {
  name: ANALYSIS_JOB,
  schemas: analysisSchemas,
  prepare() {
    throw new Error('Only a worker runs this job.');
  },
};

/** One job for each run of a sweep. Any other algorithm also has its restarts and gap references run as jobs. */
export async function runRemotely(remote: RemoteExecutor, workload: Workload, services: Services): Promise<Result[]> {
  const { algorithms, database, stages, dataset, previous } = workload;
  const { context, seed } = services;
  if (dataset.streamed || previous.length > 0) {
    throw new KddError(
      'KDD_PARAMETER',
      'A stream or -model.resume goes on from the result before, so not on workers.',
      {
        remedy: 'Leave out -executor, or cluster all the files at once with -dbc sharded.',
      },
    );
  }
  if (seed === undefined) throw new KddError('KDD_PARAMETER', 'Workers take a seed, not a random source.');
  checkPaths(stages.database, (path) => path);
  const connection = recipeForWorkers(stages.connection, dataset, remote);
  const fingerprint = await fingerprintOf(database.relation, context);
  const session = remote.open(job, { connection, database: toRecipe(stages.database), seed, fingerprint }, context);
  const run = (phase: string, inputs: readonly Analysis[]): ReturnType<typeof session.map> => {
    let done = 0;
    // An abort also stops the session.
    return session.map(inputs, () => void context.progress(phase, ++done, inputs.length).catch(() => undefined));
  };

  const results = new Array<Result>(algorithms.length);
  // Backwards, so that the largest k comes first: its neighbours serve the others, and long runs do not come last.
  let unfinished = algorithms
    .map((algorithm, position) => ({ position, input: analysisOf(algorithm, seed) }))
    .reverse();
  try {
    while (unfinished.length > 0) {
      const outputs = await run(
        'Running on workers',
        unfinished.map(({ input }) => input),
      );
      for (const [at, output] of outputs.entries()) {
        const { position, input } = unfinished[at];
        if ('result' in output) {
          const logger = contextFor(algorithms[position], context);
          for (const [level, text] of output.messages) logger[level](text);
          results[position] = restoreVectors(output.result);
        } else if ('count' in output) {
          const parts = await run(
            output.phase,
            Array.from({ length: output.count }, (_, part) => ({ ...input, part })),
          );
          input.known?.push(parts.map((part) => ('yields' in part ? part.yields : [])));
        }
      }
      unfinished = unfinished.filter(({ position }) => !(position in results));
    }
  } finally {
    session.close();
  }
  return results;
}

function analysisOf(algorithm: Algorithm, seed: number): Analysis {
  const { swept } = algorithm;
  return { algorithm: toRecipe(algorithm), swept, seed: swept?.seed ?? seed, known: swept ? undefined : [] };
}

/** With globs and lists spelt out, and each path as the workers call it. */
function recipeForWorkers(connection: Connection, { files }: Dataset, { pathFor }: RemoteExecutor): Recipe {
  requireShareable(connection);
  const recipe = toRecipe(connection);
  const given = [recipe.options.in].flat()[0];
  if (typeof given !== 'string' || !files) return recipe;
  const pipe = files.find((file) => !statOf(file).isFile());
  if (pipe !== undefined) {
    throw new KddError('KDD_PARAMETER', `Workers cannot read ${pipe} again.`, {
      remedy: 'Save it in an ordinary file.',
    });
  }
  const paths = (existsSync(given) && isFolder(given) ? [given] : files).map(pathFor);
  return { ...recipe, options: { ...recipe.options, in: paths.length === 1 ? paths[0] : paths } };
}
