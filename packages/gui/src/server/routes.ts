import type { IncomingMessage, ServerResponse } from 'node:http';
import { shellCommand } from '@kdd/parameters';
import type { Registry } from '@kdd/task';
import { describeForm, formOptions } from '../form/catalog.js';
import { commandLineOf } from '../form/command-line.js';
import { entriesOf, formSchema, type Entry } from '../form/entries.js';
import { problemsOf } from '../form/problems.js';
import type { Job } from '../jobs/job-process.js';
import { PAGE, PAGE_POLICY } from '../page/document.js';
import type { Setup, Verdict } from '../protocol.js';
import { listFolder } from './folder.js';
import { begin, readJson, Refusal, sendJson } from './http.js';
import type { Jobs } from './jobs.js';
import type { Uploads } from './uploads.js';

interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly parameters: URLSearchParams;
}

export type Route = (exchange: Exchange) => void | Promise<void>;

interface Site {
  readonly registry: Registry;
  readonly pluginWords: readonly string[];
  readonly root: string;
  readonly uploadLimit: number;
  readonly uploads: Uploads;
  readonly jobs: Jobs;
}

/** What the page can ask for, by method and path. */
export function routesOf({ registry, pluginWords, root, uploadLimit, uploads, jobs }: Site): Map<string, Route> {
  const commandOf = (words: readonly string[]): string => shellCommand(['kdd', ...pluginWords, ...words]);

  async function readForm(request: IncomingMessage): Promise<Entry[]> {
    const { data } = formSchema.safeParse(await readJson(request));
    if (!data) throw new Refusal(400, 'The form holds something that no command line can.');
    return entriesOf(registry, formOptions, data);
  }

  function start(action: Job['action'], entries: readonly Entry[], response: ServerResponse): Promise<void> {
    const problems = problemsOf(registry, entries);
    if (problems.length > 0) throw new Refusal(400, problems.map(({ message }) => message).join('\n'));
    const { words } = commandLineOf(entries);
    const command = commandOf(words.map((word) => uploads.ownName(word)));
    return jobs.stream({ action, command, ...uploads.localize(words) }, response);
  }

  const routes: Record<string, Route> = {
    'GET /': ({ response }) => void begin(response, 'text/html', PAGE_POLICY).end(PAGE),
    'GET /setup': async ({ response }) => {
      const setup: Setup = { ...describeForm(registry), folder: root, files: await listFolder(root), uploadLimit };
      sendJson(response, setup);
    },
    'POST /upload': async ({ request, response, parameters }) =>
      sendJson(response, await uploads.receive(request, parameters)),
    'POST /check': async ({ request, response }) => {
      const entries = await readForm(request);
      const command = commandOf(commandLineOf(entries).words);
      sendJson(response, { command, problems: problemsOf(registry, entries) } satisfies Verdict);
    },
    'POST /inspect': async ({ request, response }) => {
      const entries = (await readForm(request)).filter(({ option }) => option === formOptions.connection);
      return start('inspect', entries, response);
    },
    'POST /run': async ({ request, response }) => start('run', await readForm(request), response),
    'GET /result': ({ response, parameters }) => jobs.sendResult(parameters, response),
  };
  return new Map(Object.entries(routes));
}
