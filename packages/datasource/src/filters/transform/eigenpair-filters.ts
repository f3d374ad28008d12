import { sum } from '@kdd/core';
import { defineComponent, option, type Component, type ComponentKind } from '@kdd/parameters';
import * as z from 'zod';

/** Decides how many principal components are kept. */
export interface EigenPairFilter extends Component {
  /** Gets the components' variances, largest first. */
  count(variances: readonly number[]): number;
}

/** The kind of every `EigenPairFilter`, for `defineComponent`. */
export const eigenPairFilterKind: ComponentKind<EigenPairFilter> = {
  name: 'eigenpair-filter',
  packages: ['elki.math.linearalgebra.pca.filter', 'de.lmu.ifi.dbs.elki.math.linearalgebra.pca'],
};

/** Keeps a fixed number of principal components. */
export const FirstNEigenPairFilter = defineComponent(
  eigenPairFilterKind,
  {
    name: 'FirstNEigenPairFilter',
    aliases: ['first'],
    summary: 'Keeps a fixed number of principal components.',
    options: { n: option('pca.filter.n', z.int().min(1), 'How many components to keep.') },
  },
  ({ n }) => ({ count: () => n }),
);

/** Keeps the fewest principal components that explain a share of the variance. */
export const PercentageEigenPairFilter = defineComponent(
  eigenPairFilterKind,
  {
    name: 'PercentageEigenPairFilter',
    aliases: ['percentage'],
    summary: 'Keeps the fewest principal components that explain a share of the variance.',
    options: { alpha: option('pca.filter.alpha', z.number().positive().max(1).default(0.85), 'The share to explain.') },
  },
  ({ alpha }) => ({
    count(variances: readonly number[]) {
      const wanted = alpha * sum(variances);
      let explained = 0;
      return variances.findIndex((variance) => (explained += variance) >= wanted) + 1;
    },
  }),
);

/** Keeps the principal components whose variance reaches a limit. */
export const LimitEigenPairFilter = defineComponent(
  eigenPairFilterKind,
  {
    name: 'LimitEigenPairFilter',
    aliases: ['limit'],
    summary: 'Keeps the principal components whose variance reaches a limit.',
    options: {
      delta: option(
        'pca.filter.delta',
        z.number().min(0).default(0.01),
        'The limit, as a share of the largest variance.',
      ),
      absolute: option('pca.filter.absolute', z.boolean().default(false), 'Take the limit as a variance, not a share.'),
    },
  },
  ({ delta, absolute }) => ({
    count: (variances: readonly number[]) =>
      variances.filter((variance) => variance >= delta * (absolute ? 1 : variances[0])).length,
  }),
);
