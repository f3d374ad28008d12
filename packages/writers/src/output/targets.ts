import { constants, statSync, type BigIntStats } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { KddError, systemCodeOf } from '@kdd/core';
import { explainOutputError } from './output-error.js';

/** What is at a path, following links; `undefined` if nothing is. */
export function statIfPresent(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Refuses places that cannot be written, are named twice, or are an input file under any of its names. */
export async function checkTargets(targets: readonly string[], inputFiles: readonly string[]): Promise<void> {
  const twice = targets.find((target, index) =>
    targets.slice(0, index).some((other) => resolve(other) === resolve(target)),
  );
  if (twice !== undefined) {
    throw new KddError('KDD_OUTPUT', `Two outputs would go to ${twice}.`, { remedy: 'Give each a name of its own.' });
  }
  for (const target of targets) {
    try {
      refuseInput(target, inputFiles);
      await access(nearestExisting(resolve(target)), constants.W_OK);
    } catch (error) {
      throw explainOutputError(target, error);
    }
  }
}

export function refuseInput(target: string, inputFiles: readonly string[]): void {
  const existing = statIfPresent(target);
  if (!existing?.isFile()) return;
  const isSameFile = (other?: BigIntStats): boolean => other?.ino === existing.ino && other.dev === existing.dev;
  if (inputFiles.some((file) => isSameFile(statIfPresent(file)))) {
    throw new KddError('KDD_OUTPUT', `Writing ${target} would replace an input file.`, {
      remedy: 'Choose another name.',
    });
  }
}

function nearestExisting(path: string): string {
  return statIfPresent(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}
