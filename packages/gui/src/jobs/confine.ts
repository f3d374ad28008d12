import dgram from 'node:dgram';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quote } from '@kdd/core';

export const USE_A_TERMINAL = 'To do that, paste the command into a terminal.';

/** What reading a whole file at once calls. */
const WHOLE_FILE_READS = ['existsSync', 'readFileSync', 'openSync'];

const realPath = fs.realpathSync.native;

type Refuse = (message: string) => never;

/**
 * From now on this thread reaches only files in the given folders, and neither standard input nor the network. The check
 * sits where files are opened, so it holds for whichever option, list, pattern or link the path came from.
 * `onRefusal` hears of an attempt even if the caller swallows the error, as a glob does.
 */
export function confine(folders: readonly string[], onRefusal: (message: string) => void): void {
  const refuse: Refuse = (message) => {
    onRefusal(message);
    throw new Error(message);
  };
  for (const functions of [fs, fs.promises]) guardPaths(functions, folders, refuse);
  syncBuiltinESMExports();

  const offline = (): never => refuse(`A run in kdd gui does not use the network. ${USE_A_TERMINAL}`);
  net.Socket.prototype.connect = net.Server.prototype.listen = dgram.Socket.prototype.bind = offline;
  Object.defineProperty(process, 'stdin', {
    get: () => refuse('A run in kdd gui has no standard input. Choose a file.'),
  });
}

/** Every function of `fs` that takes a path takes it first. */
function guardPaths(functions: object, folders: readonly string[], refuse: Refuse): void {
  const ownCode = [realPath(fileURLToPath(new URL('.', import.meta.url)))];
  for (const [name, original] of Object.entries(functions) as [string, unknown][]) {
    if (typeof original !== 'function' || /^[A-Z_]/.test(name)) continue;
    // The command loads parts of itself on demand.
    const reachable = WHOLE_FILE_READS.includes(name) ? [...folders, ...ownCode] : folders;
    const guarded = new Proxy(original, {
      apply(target, self, parameters: unknown[]): unknown {
        const path = pathIn(parameters[0]);
        if (path === undefined || isInside(reachable, path) || isLoadingModule()) {
          return Reflect.apply(target, self, parameters);
        }
        if (name === 'existsSync') return false;
        return refuse(
          `${quote(path)} leads outside the folder that kdd gui started in. Drop the file on the page, or start kdd gui in a folder that holds it.`,
        );
      },
    });
    Object.defineProperty(functions, name, { value: guarded });
  }
}

function pathIn(value: unknown): string | undefined {
  if (value instanceof URL) return fileURLToPath(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  return typeof value === 'string' ? value : undefined;
}

/** Whether a path, with every link followed, lies in one of the folders, which are given by their real paths. */
export function isInside(folders: readonly string[], path: string): boolean {
  const real = join(resolveLinks(path), sep);
  return folders.some((folder) => real.startsWith(join(folder, sep)));
}

/** A path that does not exist is judged by the part that does, so that a refusal tells nothing of what is outside. */
function resolveLinks(path: string): string {
  try {
    return realPath(path);
  } catch {
    return dirname(path) === path ? path : join(resolveLinks(dirname(path)), basename(path));
  }
}

/** Node loads the modules that a plugin imports on demand, from wherever they are installed. */
function isLoadingModule(): boolean {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace);
  const callers = (trace.stack ?? '').split('\n').filter((line) => !line.includes(' at async '));
  return callers.some((line) => line.includes('node:internal/modules/'));
}
