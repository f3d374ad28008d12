import { fork } from 'node:child_process';
import type { JobEvent } from '../protocol.js';

const MARK = 'KDD_GUI_JOB';
const KEPT_ERROR_CHARACTERS = 8000;

/** One piece of work, for a process of its own. */
export interface Job {
  readonly action: 'inspect' | 'run';
  readonly words: readonly string[];
  /** Where the paths among the words start from, if not where kdd gui started. */
  readonly folder?: string;
  /** The command that the report shows. */
  readonly command: string;
  /** Real paths of the folders that it may read. */
  readonly readable: readonly string[];
  /** The one folder that it may write. It is made after the request, which therefore cannot name it. */
  readonly output: string;
}

export interface JobLaunch {
  /** A script and its arguments, which load the same plugins and then call `performJob`. */
  readonly program: readonly string[];
  readonly signal: AbortSignal;
  readonly onEvent: (event: JobEvent) => void;
}

export const isJobProcess = (): boolean => process.env[MARK] !== undefined && process.send !== undefined;

/** Gives a job's last event, once its process is gone. Whatever becomes of that process, this one carries on. */
export function runJob(job: Job, { program: [script, ...words], signal, onEvent }: JobLaunch): Promise<JobEvent> {
  const child = fork(script, words, {
    execArgv: [],
    env: environmentFor(job),
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    signal,
    killSignal: 'SIGKILL',
  });
  let last: JobEvent | undefined;
  let errorText = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    errorText = (errorText + text).slice(-KEPT_ERROR_CHARACTERS);
  });
  child.on('message', (event: JobEvent | 'ready') => {
    if (last) return;
    if (event === 'ready') child.send(job);
    else if (event.type === 'progress' || event.type === 'warning') onEvent(event);
    else {
      last = event;
      child.kill('SIGKILL');
    }
  });
  return new Promise((resolve) => {
    child.on('error', (error) => (last ??= { type: 'failed', message: `The run was stopped: ${error.message}.` }));
    child.on('close', (status, killer) =>
      resolve(last ?? { type: 'failed', message: explainDeath(killer ?? `status ${status}`, errorText) }),
    );
  });
}

/** Node's permission model bars other writes, child processes and addons. Threads take it from NODE_OPTIONS only. */
function environmentFor({ output }: Job): NodeJS.ProcessEnv {
  const flags = [
    process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
    // It follows symbolic links out of a folder, so reading is left to `confine`.
    '--allow-fs-read=*',
    JSON.stringify(`--allow-fs-write=${output}`),
    '--allow-worker',
    '--no-warnings',
  ];
  const options = [process.env.NODE_OPTIONS ?? '', ...flags].join(' ');
  return { ...process.env, [MARK]: '1', NODE_OPTIONS: options, TMPDIR: output, TEMP: output };
}

function explainDeath(cause: string, errorText: string): string {
  const remedy = 'Use fewer rows, features or threads.';
  if (/out of memory|allocation failed/i.test(errorText)) return `The run used up its memory. ${remedy}`;
  if (cause === 'SIGKILL') return `The system ended the run, most likely for lack of memory. ${remedy}`;
  return `The run ended unexpectedly (${cause}). ${/^\w*Error\b.*/m.exec(errorText)?.[0] ?? ''}`.trim();
}
