import {
  createRunContext,
  inlineExecutor,
  isClusteringResult,
  isKddError,
  isOutlierResult,
  KddError,
  selectFromBundle,
  type Bundle,
  type ContextParts,
  type Executor,
  type Result,
} from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import { resultFault } from '@kdd/task';
import { awkwardForms, contentOf, type Sample } from './samples.js';
import {
  allowingRefusal,
  demand,
  demandEqual,
  demandNoFault,
  demandNoNaN,
  firstAccepted,
  onAccepted,
  type Checks,
} from './verdicts.js';

/** Processor time, so that a busy machine fails nothing. */
const LONGEST_UNBROKEN_MILLISECONDS = 500;
const GROWING_SIZES = [500, 1000, 2000, 4000, 8000, 16_000, 32_000];

export function algorithmChecks(algorithm: Algorithm, allSamples: readonly Sample[]): Checks {
  const samples = allSamples.filter(({ name }) => name !== 'documents');
  const run = (bundle: Bundle, parts?: ContextParts): Promise<Result> => runOn(algorithm, bundle, parts);
  const runChecked = async (bundle: Bundle): Promise<void> => demandSound(await run(bundle), bundle);
  let found: Promise<Sample> | undefined;
  const usual = (): Promise<Sample> => (found ??= firstAccepted(samples, async (sample) => run(await sample.load())));
  const load = async (): Promise<Bundle> => (await usual()).load();

  return {
    'gives one result per row': () => onAccepted(samples, async (sample) => runChecked(await sample.load())),

    async 'keeps to the input rows when a filter has dropped and reordered some'() {
      const whole = await load();
      const kept = [...whole.rows.keys()].filter((id) => id % 10 !== 1).reverse();
      await allowingRefusal('fewer rows', () => runChecked(selectFromBundle(whole, kept)));
    },

    async 'repeats its result, on any number of threads'() {
      const first = await run(await load());
      demandEqual(await run(await load()), first, "A second run differs; draw from the context's random()");
      demandEqual(await run(await load(), { executor: backwards }), first, 'A run on three threads differs');
    },

    async 'leaves its input unchanged'() {
      const bundle = await load();
      await run(bundle);
      demandEqual(contentOf(bundle), contentOf(await load()), 'The data has changed');
    },

    async 'copes with tiny, constant and duplicate data'() {
      for (const [name, bundle] of awkwardForms(await load())) await allowingRefusal(name, () => runChecked(bundle));
    },

    'stops when it is cancelled': async () => demandStoppable(run, await usual()),
  };
}

function runOn(algorithm: Algorithm, bundle: Bundle, parts?: ContextParts): Promise<Result> {
  const database = new Database(bundle);
  return algorithm.run({ ...createRunContext(parts), database, relation: database.relation });
}

function demandSound(result: Result, { source, rows }: Bundle): void {
  demandNoFault(resultFault(result, source.rowCount));
  demandNoNaN(result, 'result');
  demand(typeof JSON.stringify(result) === 'string', 'The result cannot be written as JSON.');
  const perRow = isClusteringResult(result) ? result.assignment : isOutlierResult(result) ? result.scores : [];
  const present = new Set(rows);
  const stray = perRow.findIndex((value, row) => value !== null && !present.has(row));
  demand(stray < 0, `Row ${stray} was dropped, so its entry must be null.`);
  if (!isClusteringResult(result)) return;
  result.clusters.forEach(({ size }, cluster) => {
    const members = perRow.filter((value) => value === cluster).length;
    demand(size === members, `Cluster ${cluster} has the size ${size}, but ${members} rows are assigned to it.`);
  });
}

/** Work that never pauses is fine for as long as it is short, so the data grows until it pauses or takes too long. */
async function demandStoppable(
  run: (bundle: Bundle, parts: ContextParts) => Promise<unknown>,
  sample: Sample,
): Promise<void> {
  for (const size of GROWING_SIZES) {
    const bundle = await sample.load(size);
    let pauses = 0;
    const checkpoint = async (): Promise<void> => {
      pauses++;
      throw new KddError('KDD_ABORTED', 'The run was stopped.');
    };
    const before = process.cpuUsage();
    const outcome = await run(bundle, { checkpoint, signal: AbortSignal.abort() }).catch((error: unknown) => error);
    const milliseconds = Math.round(process.cpuUsage(before).user / 1000);
    demand(
      milliseconds < LONGEST_UNBROKEN_MILLISECONDS,
      `On ${size} rows it works for ${milliseconds} ms without a pause. Loop with the context's forEach(), or await its checkpoint().`,
    );
    if (isKddError(outcome) && outcome.code === 'KDD_ABORTED') return;
    demand(pauses === 0, 'It goes on after a checkpoint has thrown. Let that error through.');
  }
}

/** Gives each input to one of three instances of a job, the last input first, as threads might. */
const backwards: Executor = {
  threads: 3,
  open(job, shared, context) {
    const sessions = [0, 1, 2].map(() => inlineExecutor.open(job, shared, context));
    return {
      async map(inputs, onEachDone) {
        const outputs = [];
        for (let at = inputs.length - 1; at >= 0; at--)
          outputs.push(...(await sessions[at % 3].map([inputs[at]], onEachDone)));
        return outputs.reverse();
      },
      close: () => undefined,
    };
  },
};
