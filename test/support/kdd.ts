import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.cjs');

/** A command line: a list of arguments, or a string that is split at white space. */
export type Arguments = string | readonly (string | number)[];

export interface RunOptions {
  readonly stdin?: string | Uint8Array;
  /** The project's root by default. */
  readonly cwd?: string;
  /** Added to the environment. */
  readonly env?: NodeJS.ProcessEnv;
}

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const toList = (args: Arguments): string[] =>
  typeof args === 'string' ? args.split(/\s+/).filter(Boolean) : args.map(String);

/** Runs any program to its end. */
export function runProgram(program: string, args: Arguments, { stdin, cwd = ROOT, env }: RunOptions = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program, toList(args), {
    input: stdin ?? '',
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    timeout: 110_000,
  });
  // A program may well exit without reading its input.
  if (error && status === null) throw error;
  return { status, stdout, stderr };
}

/** Runs the built `kdd` command. */
export function kdd(args: Arguments, options?: RunOptions): Outcome {
  return runProgram(process.execPath, [CLI, ...toList(args)], options);
}

/** Runs `kdd` with `-format json`, and returns the document. A failed run throws, with its message. */
export function kddJson(args: Arguments, options?: RunOptions): any {
  const { status, stdout, stderr } = kdd([...toList(args), '-format', 'json'], options);
  if (status !== 0) throw new Error(`kdd exited with status ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
