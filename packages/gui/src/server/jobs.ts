import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { runJob, type Job } from '../jobs/job-process.js';
import type { Finished, JobEvent } from '../protocol.js';
import { begin, Refusal } from './http.js';

const MOST_AT_ONCE = 6;
const MOST_RESULTS_KEPT = 10;
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.csv': 'text/csv',
  '.json': 'application/json',
};
/** The report has a policy of its own. This keeps it from the page's origin even in a tab of its own. */
const REPORT_POLICY = "sandbox allow-scripts allow-downloads; frame-ancestors 'self'";

/** Runs jobs, each for as long as its request stays open, and keeps the latest results. */
export class Jobs {
  private readonly running = new Map<AbortController, Promise<JobEvent>>();
  private readonly results: Finished[] = [];

  constructor(
    private readonly setting: {
      readonly folder: string;
      readonly readable: readonly string[];
      readonly program: readonly string[];
    },
  ) {}

  /** Answers with the job's events, one line of JSON each. */
  async stream(work: Pick<Job, 'action' | 'words' | 'folder' | 'command'>, response: ServerResponse): Promise<void> {
    const { folder, readable, program } = this.setting;
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    const output = await mkdtemp(join(folder, 'r'));
    let last: JobEvent | undefined;
    try {
      if (this.running.size >= MOST_AT_ONCE) throw new Refusal(429, 'Too many runs at once. Cancel one, or wait.');
      begin(response, 'application/x-ndjson').flushHeaders();
      const onEvent = (event: JobEvent): void => void response.write(`${JSON.stringify(event)}\n`);
      const ending = runJob({ ...work, readable, output }, { program, signal: controller.signal, onEvent });
      this.running.set(controller, ending);
      last = await ending;
      if (last.type === 'finished') await this.keep(last);
      onEvent(last);
      response.end();
    } finally {
      this.running.delete(controller);
      if (last?.type !== 'finished') await rm(output, { recursive: true, force: true });
    }
  }

  async sendResult(parameters: URLSearchParams, response: ServerResponse): Promise<void> {
    const result = this.results.find(({ id }) => id === parameters.get('id'));
    const file = result?.files.find((name) => name === parameters.get('file'));
    if (!result || file === undefined) throw new Refusal(404, 'This result is no longer kept. Run it again.');
    begin(response, TYPES[extname(file)], REPORT_POLICY);
    await pipeline(createReadStream(join(this.setting.folder, result.id, file)), response);
  }

  async stopAll(): Promise<void> {
    for (const controller of this.running.keys()) controller.abort();
    await Promise.all(this.running.values());
  }

  private async keep(result: Finished): Promise<void> {
    this.results.unshift(result);
    for (const { id } of this.results.splice(MOST_RESULTS_KEPT)) {
      await rm(join(this.setting.folder, id), { recursive: true, force: true });
    }
  }
}
