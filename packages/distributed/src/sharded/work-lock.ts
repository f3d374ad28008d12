import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { KddError, printable } from '@kdd/core';
import { FileLock, nameOfRival, type Rival } from '@kdd/index';
import { explainOutputError } from '@kdd/writers';
import { isWithin } from '../data-folder.js';

const RENEWAL_MILLISECONDS = 5000;
/** Long enough for clocks that differ a little, and for the caches of a network file system. */
const LEASE_MINUTES = 2;

/**
 * Admits one run to a work folder, and returns how to leave. The claim of a killed run is void at once on its own
 * machine. Any other machine, or a restarted container, cannot ask for the process, so there it lapses unless renewed.
 */
export function lockWork(work: string): () => void {
  const lock = new FileLock(work);
  const claims = (): string[] => readdirSync(lock.folder).map((name) => join(lock.folder, name));
  const isElsewhere = (rival?: Rival): boolean => rival?.where === 'another machine';
  let rival: Rival | undefined;
  let firstMade: string | undefined;
  try {
    firstMade = mkdirSync(resolve(dirname(work)), { recursive: true });
    rival = lock.acquire('write');
    if (isElsewhere(rival)) {
      for (const claim of claims().filter(hasLapsed)) rmSync(claim, { force: true });
      rival = lock.acquire('write');
    }
  } catch (cause) {
    lock.release();
    throw explainOutputError(lock.folder, cause);
  }
  if (rival !== undefined) {
    lock.release();
    const lapse = isElsewhere(rival) ? ` If it was killed, the folder is free ${LEASE_MINUTES} minutes later.` : '';
    throw new KddError('KDD_STORAGE', `Another run, of ${nameOfRival(rival)}, is using ${printable(dirname(work))}.`, {
      remedy: `Wait until it ends, or name another folder with -sharded.assignments.${lapse}`,
    });
  }
  const renewal = setInterval(() => {
    try {
      for (const claim of claims()) utimesSync(claim, new Date(), new Date());
    } catch {
      // A rival has just withdrawn, or the storage is away for now. The next renewal is in time.
    }
  }, RENEWAL_MILLISECONDS).unref();
  return () => {
    clearInterval(renewal);
    lock.release();
    if (firstMade !== undefined) removeWhileEmpty(resolve(dirname(work)), firstMade);
  };
}

function removeWhileEmpty(innermost: string, outermost: string): void {
  try {
    for (let folder = innermost; isWithin(outermost, folder); folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds results, or work to resume.
  }
}

function hasLapsed(claim: string): boolean {
  return Date.now() - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0) > 60_000 * LEASE_MINUTES;
}
