import { once } from 'node:events';
import { basename, join } from 'node:path';
import { createRunContext, DEFAULT_SEED, isKddError, messageOf, systemCodeOf, type Progress } from '@kdd/core';
import { inspectInputs, type Inspection } from '@kdd/datasource';
import { Parameterizer, splitArguments } from '@kdd/parameters';
import { prepareTask, TASK_SWEEPS, withServices, type Registry } from '@kdd/task';
import { CsvWriter, HtmlWriter, JsonWriter } from '@kdd/writers';
import { formOptions } from '../form/catalog.js';
import type { Finished, JobEvent, Reading } from '../protocol.js';
import { confine, USE_A_TERMINAL } from './confine.js';
import type { Job } from './job-process.js';

const MOST_COLUMNS_SHOWN = 200;
const PROGRESS_MILLISECONDS = 100;
const DENIED = `A run in kdd gui does not write files or start programs. ${USE_A_TERMINAL}`;

const send = (event: JobEvent | 'ready'): void => void process.send?.(event);
const fail = (message: string): void => send({ type: 'failed', message });
const warn = (message: string): void => send({ type: 'warning', message });

/** The life of a job's process. The server ends it after its last event. */
export async function performJob(registry: Registry): Promise<void> {
  process.on('disconnect', () => process.exit(1));
  send('ready');
  const [job] = (await once(process, 'message')) as [Job];
  if (job.folder !== undefined) process.chdir(job.folder);
  let refusal: string | undefined;
  confine([...job.readable, job.output], (message) => {
    refusal ??= message;
    // Not at once: the read may only prepare a write, as an index file's lock does, which is then the better reason.
    setImmediate(fail, refusal);
  });
  const giveUp = (error: unknown): void => fail(isDenied(error) ? DENIED : (refusal ?? explain(error)));
  process.on('uncaughtException', giveUp);
  await (job.action === 'run' ? run(job, registry) : read(job, registry)).then(
    (last) => (refusal === undefined ? send(last) : fail(refusal)),
    giveUp,
  );
}

async function read({ words }: Job, registry: Registry): Promise<Reading> {
  const { connection } = new Parameterizer(registry).parse(
    { connection: formOptions.connection },
    splitArguments(words),
  );
  return withServices(registry, { seed: DEFAULT_SEED, onProgress: reporter() }, async ({ context, journal }) => {
    let first: Inspection | undefined;
    let batchCount = 0;
    for await (const input of inspectInputs(connection, context)) {
      first ??= input;
      batchCount++;
    }
    if (!first) throw new Error('The connection delivered no data');
    return {
      type: 'read',
      input: { ...first, columns: first.columns.slice(0, MOST_COLUMNS_SHOWN) },
      columnCount: first.columns.length,
      batchCount,
      messages: [...journal.warnings, ...journal.notes],
    };
  });
}

async function run({ words, command, output }: Job, registry: Registry): Promise<Finished> {
  const task = new Parameterizer(registry).parseWithSweeps(formOptions, splitArguments(words), TASK_SWEEPS);
  const onProgress = reporter();
  const report = await prepareTask(registry, task)({ onProgress, logger: { warn } });

  const context = { ...createRunContext({ onProgress }), report, inputFiles: [] };
  const files: string[] = [];
  for (const writer of [
    HtmlWriter({ out: join(output, 'report.html'), command }),
    CsvWriter({ out: join(output, 'result.csv') }),
    JsonWriter({ out: join(output, 'result.json') }),
  ]) {
    const file = basename(writer.targets[0]);
    try {
      await writer.write(context);
      files.push(file);
    } catch (error) {
      // The result is still worth having in the other formats.
      warn(`There is no ${file}: ${messageOf(error)}`);
    }
  }
  return { type: 'finished', id: basename(output), files };
}

function reporter(): (progress: Progress) => void {
  const phases = new Set<string>();
  let lastAt = 0;
  return (progress) => {
    if (phases.has(progress.phase) && performance.now() - lastAt < PROGRESS_MILLISECONDS) return;
    phases.add(progress.phase);
    lastAt = performance.now();
    send({ type: 'progress', ...progress });
  };
}

const isDenied = (error: unknown): boolean =>
  error instanceof Error && (systemCodeOf(error) === 'ERR_ACCESS_DENIED' || isDenied(error.cause));

const explain = (error: unknown): string => (isKddError(error) ? error.message : `The run failed: ${messageOf(error)}`);
