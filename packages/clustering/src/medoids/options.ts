import { distanceOption, type Distance } from '@kdd/distance';
import { componentOption, option, type DefaultFactory, type Option } from '@kdd/parameters';
import * as z from 'zod';
import { initializationKind, type Initialization } from '../initialization/initialization.js';
import { kOption } from '../k-means-options.js';

type MedoidOptions = {
  readonly k: Option<z.ZodInt>;
  readonly distance: Option<z.ZodType<Distance, Distance | undefined>>;
  readonly initialization: Option<z.ZodType<Initialization, Initialization | undefined>>;
  readonly maxIterations: Option<z.ZodDefault<z.ZodInt>>;
};

export const medoidOptions = (start: DefaultFactory<Initialization>): MedoidOptions => ({
  k: kOption(),
  distance: distanceOption(),
  initialization: componentOption('kmeans.initialization', {
    kind: initializationKind,
    default: start,
    aliases: ['kmeans.init'],
    help: 'How the first medoids are chosen.',
  }),
  maxIterations: option('kmeans.maxiter', z.int().min(0).default(0), 'Most passes over the swaps; 0 for no limit.'),
});
