import { isDendrogram, KddError, type DendrogramResult } from '@kdd/core';
import { algorithmKind, type Algorithm, type AlgorithmContext } from '@kdd/database';
import type { ComponentKind } from '@kdd/parameters';
import { Nodes } from './nodes.js';

/** What the option for an extraction's inner algorithm says. */
export const innerAlgorithm = {
  kind: algorithmKind as ComponentKind<Algorithm<DendrogramResult>>,
  help: 'The algorithm that builds the dendrogram, such as Anderberg or SLINK: a second -algorithm.',
};

/** Runs the inner algorithm. It may be a plugin's, so only its result shows whether it builds a dendrogram. */
export async function nodesBy(algorithm: Algorithm, context: AlgorithmContext): Promise<Nodes> {
  const { name } = algorithm.definition;
  const result = await algorithm.run({ ...context, previous: undefined });
  if (isDendrogram(result)) return new Nodes({ algorithm: name, ...result });
  throw new KddError('KDD_PARAMETER', `${name} gives a result of kind "${result.kind}", and no dendrogram.`, {
    remedy: 'As the second -algorithm, choose Anderberg, NNChain, AGNES, SLINK or HDBSCANLinearMemory.',
  });
}
