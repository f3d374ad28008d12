import {
  defineComponent,
  option,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type NoOptions,
  type Options,
  type OptionValues,
} from '@kdd/parameters';
import * as z from 'zod';
import { onVectors } from './binding.js';
import type { DistanceFunction } from './distance-function.js';
import { bindingOf, type Comparison } from './distance.js';
import { bindCosine } from './formulas/angular.js';
import { bindDot } from './formulas/dot-product.js';

/** A configured similarity: the larger its value, the more alike two objects are. */
export interface Similarity extends Component, Pick<DistanceFunction, 'bind'> {}

/** What `defineSimilarity` takes. */
export interface SimilaritySpec<O extends Options> extends ComponentInfo<O> {
  create(options: OptionValues<O>): Comparison;
}

/** The kind of the similarities, for an option that takes one. */
export const similarityKind: ComponentKind<Similarity> = {
  name: 'similarity',
  packages: ['elki.similarity', 'de.lmu.ifi.dbs.elki.distance.similarityfunction'],
};

/** Defines a similarity. Calling the result with options configures it. */
export function defineSimilarity<O extends Options = NoOptions>(spec: SimilaritySpec<O>): Factory<O, Similarity> {
  return defineComponent(similarityKind, spec, (options) => ({ bind: bindingOf(spec.create(options)) }));
}

/** The cosine of the angle between two vectors. */
export const CosineSimilarity = defineSimilarity({
  name: 'CosineSimilarity',
  summary: 'The cosine of the angle between two vectors, from −1 to 1.',
  create: () => ({ bind: onVectors(bindCosine) }),
});

/** The dot product. */
export const LinearKernel = defineSimilarity({
  name: 'kernel.LinearKernel',
  aliases: ['kernel.LinearKernelFunction'],
  summary: 'The dot product.',
  create: () => ({ bind: onVectors(bindDot) }),
});

/** A power of the dot product. */
export const PolynomialKernel = defineSimilarity({
  name: 'kernel.PolynomialKernel',
  aliases: ['kernel.PolynomialKernelFunction'],
  summary: 'The dot product plus a bias, raised to a power.',
  options: {
    degree: option('kernel.polynomial.degree', z.int().min(1).default(2), 'The power.'),
    bias: option('kernel.polynomial.bias', z.number().default(0), 'What is added to the dot product.'),
  },
  create: ({ degree, bias }) => ({
    bind: onVectors((left, right) => {
      const product = bindDot(left, right);
      return (a, b) => (product(a, b) + bias) ** degree;
    }),
  }),
});
