import { isDendrogram, KddError, type Column, type DendrogramResult } from '@kdd/core';
import { algorithmKind, type Algorithm, type AlgorithmContext } from '@kdd/database';
import { isComponent, type ComponentKind } from '@kdd/parameters';
import { AGNES } from '../agglomerative/agnes.js';
import { Anderberg } from '../agglomerative/anderberg.js';
import { NNChain } from '../agglomerative/nn-chain.js';
import { HDBSCANLinearMemory } from '../single-link/hdbscan-linear-memory.js';
import { SLINKHDBSCANLinearMemory } from '../single-link/slink-hdbscan-linear-memory.js';
import { SLINK } from '../single-link/slink.js';
import { Nodes } from './nodes.js';

/** What the option for an extraction's inner algorithm says. */
export const innerAlgorithm = {
  kind: algorithmKind as ComponentKind<Algorithm<DendrogramResult>>,
  help: 'The algorithm that builds the dendrogram, such as Anderberg or SLINK: a second -algorithm.',
};

/** Their dendrograms depend on nothing but their options and the data. A plugin's might depend on the seed. */
const REPEATABLE = [AGNES, Anderberg, NNChain, SLINK, HDBSCANLinearMemory, SLINKHDBSCANLinearMemory];

/** The last dendrogram of each relation, so that a sweep over cuts builds it once. */
const latest = new WeakMap<
  Column,
  { readonly keys: Uint32Array; readonly algorithm: Algorithm; readonly nodes: Nodes }
>();

export async function nodesBy(algorithm: Algorithm, context: AlgorithmContext): Promise<Nodes> {
  const { data, keys } = context.relation;
  const known = latest.get(data);
  if (known?.keys === keys && areAlike(known.algorithm, algorithm)) return known.nodes;
  const nodes = new Nodes(await dendrogramBy(algorithm, context));
  await context.checkpoint();
  if (REPEATABLE.some(({ definition }) => definition === algorithm.definition))
    latest.set(data, { keys, algorithm, nodes });
  return nodes;
}

function areAlike(a: unknown, b: unknown): boolean {
  if (!isComponent(a) || !isComponent(b)) return a === b;
  return (
    a.definition === b.definition && Object.keys(a.options).every((key) => areAlike(a.options[key], b.options[key]))
  );
}

/** Runs the inner algorithm. It may be a plugin's, so only its result shows whether it builds a dendrogram. */
async function dendrogramBy(algorithm: Algorithm, context: AlgorithmContext): Promise<DendrogramResult> {
  const { name } = algorithm.definition;
  const result = await algorithm.run({ ...context, previous: undefined });
  if (isDendrogram(result)) return { algorithm: name, ...result };
  throw new KddError('KDD_PARAMETER', `${name} gives a result of kind "${result.kind}", and no dendrogram.`, {
    remedy: 'As the second -algorithm, choose Anderberg, NNChain, AGNES, SLINK or HDBSCANLinearMemory.',
  });
}
