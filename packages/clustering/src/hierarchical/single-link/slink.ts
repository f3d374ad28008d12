import type { DendrogramResult, RunContext } from '@kdd/core';
import { anyObjects, type SpanningTree } from '@kdd/database';
import { distanceOption, type Measure } from '@kdd/distance';
import { defineClustering } from '../../density/define-clustering.js';
import { dendrogramOfTree } from '../dendrogram.js';

export const SIBSON =
  'Sibson: SLINK: An optimally efficient algorithm for the single-link cluster method. The Computer Journal 16(1), 1973';

/** Single-link clustering in linear memory. */
export const SLINK = defineClustering({
  name: 'clustering.hierarchical.SLINK',
  aliases: ['single-link', 'single-linkage'],
  summary: 'Builds the single-link dendrogram without a distance matrix.',
  description: 'HDBSCANLinearMemory with -hdbscan.minPts 1 gives the same dendrogram, and can use a tree index.',
  reference: SIBSON,
  cost: 'Time n². Memory is linear in n.',
  input: anyObjects,
  resultKind: 'dendrogram',
  options: { distance: distanceOption() },
  async run({ distance }, context): Promise<DendrogramResult> {
    const { relation } = context;
    return dendrogramOfTree(context, await slink(relation.size, await relation.distance(distance), context));
  },
});

/** Sibson's pointer representation: at height λ, an object stops being the last of its cluster, and π becomes that. */
export async function slink(size: number, measure: Measure, { forEach }: RunContext): Promise<SpanningTree> {
  const pi = new Uint32Array(size).map((_, id) => id);
  const lambda = new Float64Array(size).fill(Infinity);
  const toNew = new Float64Array(size);
  await forEach('Linking objects', size, (added) => {
    for (let i = 0; i < added; i++) toNew[i] = measure(added, i);
    for (let i = 0; i < added; i++) {
      const passedOn = Math.max(lambda[i], toNew[i]);
      if (passedOn < toNew[pi[i]]) toNew[pi[i]] = passedOn;
      if (lambda[i] < toNew[i]) continue;
      lambda[i] = toNew[i];
      pi[i] = added;
    }
    for (let i = 0; i < added; i++) if (lambda[i] >= lambda[pi[i]]) pi[i] = added;
  });
  const to = pi.subarray(0, -1);
  return { from: to.map((_, id) => id), to, lengths: lambda.subarray(0, -1) };
}
