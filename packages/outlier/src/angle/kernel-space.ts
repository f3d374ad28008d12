import type { VectorColumn } from '@kdd/core';
import { bindDot, restoreDistance, type Measure, type PortableDistance, type Similarity } from '@kdd/distance';

/** A kernel for a job's shared data. `bind` is a function, which keeps that job on the calling thread. */
export type PortableKernel = { readonly degree: number; readonly bias: number } | Pick<Similarity, 'bind'>;

/** Where angles are measured: under a squared distance, or in the space of a kernel. */
export type KernelSpace = { readonly size: number; readonly data: VectorColumn; readonly stepsPerDistance: number } & (
  | { readonly squaredDistance: PortableDistance }
  | { readonly kernel: PortableKernel; readonly squaredLengths: Float64Array }
);

/** A difference of kernel values that is smaller than this share of them is rounding noise. */
const NOISE = 8 * Number.EPSILON;

export function bindKernel(kernel: PortableKernel, data: VectorColumn): Measure {
  if ('bind' in kernel) return kernel.bind(data, data);
  const { degree, bias } = kernel;
  const product = bindDot(data, data);
  // The default degree, at a fraction of the cost of a general power.
  return degree === 2 ? (a, b) => (product(a, b) + bias) ** 2 : (a, b) => (product(a, b) + bias) ** degree;
}

export function bindSquaredDistance(space: KernelSpace): Measure {
  const { data } = space;
  if ('squaredDistance' in space) return restoreDistance(space.squaredDistance).bind(data, data);
  const { squaredLengths } = space;
  const kernel = bindKernel(space.kernel, data);
  return (a, b) => {
    const lengths = squaredLengths[a] + squaredLengths[b];
    const squared = lengths - 2 * kernel(a, b);
    return squared > NOISE * Math.abs(lengths) ? squared : 0;
  };
}
