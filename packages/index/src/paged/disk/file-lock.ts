import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { systemCodeOf } from '@kdd/core';
import { digestOf } from './digest.js';

const CLAIM = /^(read|write)\.(\d+)\.(\d*)\.(\w+)\.[\w-]+$/;
const READ_ONLY = ['EACCES', 'EPERM', 'EROFS'];

/** Who holds a lock. */
export interface Rival {
  readonly pid: number;
  readonly where: 'this process' | 'this machine' | 'another machine';
}

/** For a message: "process 12 on another machine". */
export function nameOfRival({ pid, where }: Rival): string {
  return where === 'this process' ? where : `process ${pid}${where === 'this machine' ? '' : ` on ${where}`}`;
}

const held = new Set<FileLock>();
const releaseAll = (): void => held.forEach((lock) => lock.release());

/**
 * Admits many readers or one writer. Each puts a claim in the folder `FILE.lock` and only then looks for rivals, so of
 * two at least one sees the other. No name is used twice, so anybody can safely clear away the claim of a dead process.
 */
export class FileLock {
  readonly folder: string;
  private readonly host = digestOf([hostname()]).slice(0, 8);
  private readonly owner = [process.pid, startOf(process.pid) ?? '', this.host, randomUUID()].join('.');

  constructor(file: string) {
    this.folder = `${file}.lock`;
  }

  /** Takes the lock, or says who is in the way. */
  acquire(mode: 'read' | 'write'): Rival | undefined {
    try {
      this.claim(`${mode}.${this.owner}`);
    } catch (error) {
      // An index in a folder that cannot be written can still be read.
      if (mode === 'read' && READ_ONLY.includes(systemCodeOf(error) ?? '')) return undefined;
      throw error;
    }
    for (const name of readdirSync(this.folder)) {
      const [, theirMode, pid, start, host] = CLAIM.exec(name) ?? [];
      if (!theirMode || name.endsWith(this.owner)) continue;
      const here = host === this.host;
      if (here && !isRunning(Number(pid), start)) rmSync(join(this.folder, name), { force: true });
      else if (mode === 'write' || theirMode === 'write') {
        rmSync(join(this.folder, `${mode}.${this.owner}`));
        const nearby = Number(pid) === process.pid ? 'this process' : 'this machine';
        return { pid: Number(pid), where: here ? nearby : 'another machine' };
      }
    }
    return undefined;
  }

  release(): void {
    if (!held.delete(this)) return;
    if (held.size === 0) process.off('exit', releaseAll);
    try {
      for (const mode of ['read', 'write']) rmSync(join(this.folder, `${mode}.${this.owner}`), { force: true });
      rmdirSync(this.folder);
    } catch {
      // Others still have claims in it.
    }
  }

  private claim(name: string): void {
    for (;;) {
      try {
        mkdirSync(this.folder);
      } catch (error) {
        if (systemCodeOf(error) !== 'EEXIST') throw error;
      }
      if (held.size === 0) process.on('exit', releaseAll);
      held.add(this);
      try {
        return writeFileSync(join(this.folder, name), '');
      } catch (error) {
        // The last holder may just have removed the folder.
        if (systemCodeOf(error) !== 'ENOENT' || lstatSync(this.folder, { throwIfNoEntry: false })?.isSymbolicLink()) {
          throw error;
        }
      }
    }
  }
}

/** Process ids are reused, so the start time must match too, where the system tells it. */
function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (systemCodeOf(error) !== 'EPERM') return false;
  }
  return start === '' || (startOf(pid) ?? start) === start;
}

/** Linux only. A killed process that nobody has waited for yet has no start time. */
function startOf(pid: number): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? '' : fields[19];
  } catch {
    return undefined;
  }
}
