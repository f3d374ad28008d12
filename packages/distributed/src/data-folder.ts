import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { isKddError, KddError, printable, quote } from '@kdd/core';
import { componentsIn, fromRecipe, type Component, type Recipe } from '@kdd/parameters';
import type { Site } from './portable-job.js';

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Lets through the paths that lead into a folder, also once every symbolic link is followed. */
export function confineTo(folder: string): Site['confine'] {
  const root = realpathSync(folder);
  return (path) => {
    // After a link, the system takes ".." to mean another folder than `resolve` does.
    const real = path.split(/[/\\]/).includes('..') ? undefined : realPartOf(resolve(path));
    if (real !== undefined && isWithin(root, real)) return path;
    throw new KddError('KDD_EXECUTOR', `${printable(path)} is outside the worker's data folder, ${printable(root)}.`, {
      remedy: 'Move it there, or start the worker with another -data. Symbolic links are followed.',
    });
  };
}

/** Where the longest part of a path that exists really is; `undefined` for a link that leads nowhere. */
function realPartOf(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) ? realpathSync(path) : realPartOf(dirname(path));
  } catch {
    return undefined;
  }
}

/** How the flag of an option that takes a path ends, in a plugin too. */
const PATH_FLAG = /(^|\.)(in|input|out|output)$|(file|filename|path|dir|directory|folder)s?$/i;

/** Configures a component that came with a job, if it is of the right kind and its paths may be used. */
export function componentFrom<C extends Component>(recipe: Recipe, kind: string, site: Site): C {
  if (recipe.kind !== kind) throw new KddError('KDD_EXECUTOR', `A job gave a ${quote(recipe.kind)} as its ${kind}.`);
  try {
    const component = fromRecipe(site.registry, recipe);
    checkPaths(component, site.confine);
    return component as C;
  } catch (error) {
    if (!isKddError(error) || error.code !== 'KDD_PLUGIN') throw error;
    throw new KddError(error.code, error.problem, { remedy: 'Start every worker with the -plugin that provides it.' });
  }
}

export function checkPaths({ definition, options }: Component, confine: Site['confine']): void {
  for (const [key, { flag }] of Object.entries(definition.options)) {
    for (const part of componentsIn(options[key])) checkPaths(part, confine);
    const paths = PATH_FLAG.test(flag) ? [options[key]].flat().filter((value) => typeof value === 'string') : [];
    if (paths.length > 0 && /^(pagefile|treeindex)\./.test(flag)) {
      throw new KddError('KDD_PARAMETER', 'An index file serves one process, so workers cannot use it.', {
        remedy: `Leave out -${flag}: each worker then builds the index in memory, once.`,
      });
    }
    paths.forEach(confine);
  }
}
