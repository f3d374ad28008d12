import { inputError, outlierScores, placeOfRow, plural, printable, sharedFloat64 } from '@kdd/core';
import type { OutlierResult, VectorColumn } from '@kdd/core';
import { requireFinite, type AlgorithmContext } from '@kdd/database';
import {
  LinearKernel,
  PolynomialKernel,
  similarityKind,
  SquaredEuclideanDistance,
  type Similarity,
} from '@kdd/distance';
import { componentOption } from '@kdd/parameters';
import { countOf } from '../shared/duplicates.js';
import { stepsPerDistance } from '../shared/limits.js';
import { bindKernel, type KernelSpace, type PortableKernel } from './kernel-space.js';

/** Sums of a few kernel values must stay finite. */
const LARGEST_KERNEL_VALUE = 1e300;

export const ABOD_PAPER =
  'Kriegel, Schubert and Zimek: Angle-based outlier detection in high-dimensional data. KDD 2008';

export const kernelOption = componentOption('abod.kernelfunction', {
  kind: similarityKind,
  default: PolynomialKernel,
  aliases: ['abod.kernel'],
  help: 'The kernel in whose space angles are measured. LinearKernel gives the ordinary angles.',
});

export const isLinear = (kernel: Similarity): boolean => kernel.definition === LinearKernel.definition;

/** The space of a kernel, once the data is known to fit in it. */
export async function spaceOf(similarity: Similarity, context: AlgorithmContext<VectorColumn>): Promise<KernelSpace> {
  const { relation, forEach } = context;
  const { data, size } = relation;
  requireFinite(relation);
  const kernel = portableOf(similarity);
  const measure = bindKernel(kernel, data);
  const squaredLengths = sharedFloat64(size);
  await forEach('Measuring lengths', size, (id) => {
    squaredLengths[id] = measure(id, id);
    if (Math.abs(squaredLengths[id]) <= LARGEST_KERNEL_VALUE) return;
    const problem = `${similarity.definition.name} gives ${squaredLengths[id]} for ${printable(relation.nameOf(id))}`;
    throw inputError(`${problem}, but angles take values up to ${LARGEST_KERNEL_VALUE}.`, {
      place: placeOfRow(relation.source, relation.rows[id]),
      remedy: 'Rescale the data, for example with -dbc.filter minmax.',
    });
  });
  const common = { size, data, stepsPerDistance: stepsPerDistance(data) };
  // Differences of coordinates keep the digits that differences of dot products lose far from the origin.
  if (isLinear(similarity)) return { ...common, squaredDistance: SquaredEuclideanDistance().portable };
  return { ...common, kernel, squaredLengths };
}

function portableOf({ definition, options, bind }: Similarity): PortableKernel {
  if (definition !== PolynomialKernel.definition) return { bind };
  return { degree: Number(options.degree), bias: Number(options.bias) };
}

interface Factors {
  readonly kernel: Similarity;
  readonly factors: Float64Array;
  /** 1 for each object that has a duplicate in the kernel's space. */
  readonly coincident: Uint8Array;
}

export function angleScores(
  { kernel, factors, coincident }: Factors,
  { relation, warn }: AlgorithmContext,
): OutlierResult {
  warnOfCoincidences(warn, kernel, coincident);
  // A factor falls with the fourth power of the distances, so it leaves the range of a double long before they do.
  const extreme = [0, Infinity].find((value) => countOf(factors, value) === factors.length);
  if (extreme !== undefined) {
    warn(
      `Every row scores ${extreme}, so the ranks mean nothing. If the rows differ, rescale them, for example with -dbc.filter minmax.`,
    );
  }
  return outlierScores(relation, (id) => factors[id], { scoreName: 'Angle-Based Outlier Factor', inverted: true });
}

function warnOfCoincidences(warn: (message: string) => void, kernel: Similarity, coincident: Uint8Array): void {
  const count = countOf(coincident, 1);
  if (count === 0) return;
  const otherKernel = isLinear(kernel) ? '' : ', or if there are none, use -abod.kernelfunction LinearKernel';
  warn(
    `${plural(count, 'row')} have duplicates under ${kernel.definition.name}. A row makes no angle with its own ` +
      `duplicates, so those are left out of its score. Remove duplicate rows with -dbc.filter dedup${otherKernel}.`,
  );
}
