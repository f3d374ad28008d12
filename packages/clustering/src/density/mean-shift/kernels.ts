import {
  defineComponent,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import { SHAPES, type KernelShape, type ShapeName } from './shapes.js';

/** A configured kernel of density estimation: it weighs an object by its distance. */
export interface DensityKernel extends Component {
  readonly density: KernelShape;
}

/** What `defineDensityKernel` takes. */
export interface DensityKernelSpec<O extends Options> extends ComponentInfo<O> {
  shape(options: OptionValues<O>): KernelShape;
}

/** The kind of the density kernels, for an option that takes one. */
export const densityKernelKind: ComponentKind<DensityKernel> = {
  name: 'density-kernel',
  packages: ['elki.math.statistics.kernelfunctions', 'de.lmu.ifi.dbs.elki.math.statistics.kernelfunctions'],
};

/** Defines a density kernel. Calling the result with options configures it. */
export function defineDensityKernel<O extends Options = NoOptions>(
  spec: DensityKernelSpec<O>,
): Factory<O, DensityKernel> {
  return defineComponent(densityKernelKind, spec, (options) => ({ density: spec.shape(options) }));
}

function builtIn(name: ShapeName, formula: string): Factory<NoOptions, DensityKernel> {
  return defineDensityKernel({
    name: `${name[0].toUpperCase()}${name.slice(1)}KernelDensityFunction`,
    aliases: [name],
    summary: `Weighs an object at u bandwidths in proportion to ${formula}.`,
    shape: () => SHAPES[name],
  });
}

/** The kernel 1 − u². */
export const EpanechnikovKernelDensityFunction = builtIn('epanechnikov', '1 − u²');

/** The kernel (1 − u²)². */
export const BiweightKernelDensityFunction = builtIn('biweight', '(1 − u²)²');

/** The kernel (1 − u²)³. */
export const TriweightKernelDensityFunction = builtIn('triweight', '(1 − u²)³');

/** The kernel (1 − u³)³. */
export const TricubeKernelDensityFunction = builtIn('tricube', '(1 − u³)³');

/** The kernel 1 − u. */
export const TriangularKernelDensityFunction = builtIn('triangular', '1 − u');

/** The kernel 1, up to u = 1. */
export const UniformKernelDensityFunction = builtIn('uniform', '1, up to u = 1');

/** The kernel cos(πu/2). */
export const CosineKernelDensityFunction = builtIn('cosine', 'cos(πu/2)');

/** The kernel exp(−u²/2). */
export const GaussianKernelDensityFunction = builtIn('gaussian', 'exp(−u²/2)');

export const densityKernels = [
  EpanechnikovKernelDensityFunction,
  BiweightKernelDensityFunction,
  TriweightKernelDensityFunction,
  TricubeKernelDensityFunction,
  TriangularKernelDensityFunction,
  UniformKernelDensityFunction,
  CosineKernelDensityFunction,
  GaussianKernelDensityFunction,
];
