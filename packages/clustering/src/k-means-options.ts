import { componentOption, option, type Option } from '@kdd/parameters';
import * as z from 'zod';
import { initializationKind, type Initialization } from './initialization/initialization.js';
import { KMeansPlusPlus } from './initialization/k-means-plus-plus.js';

export const kOption = (): Option<z.ZodInt> => option('kmeans.k', z.int().min(1), 'Number of clusters.');

export const maxIterationsOption = (): Option<z.ZodDefault<z.ZodInt>> =>
  option(
    'kmeans.maxiter',
    z.int().min(0).default(0),
    'Most passes over the rows in one run, the first assignment included; 0 for no limit.',
  );

export const initializationOption = (): Option<z.ZodType<Initialization, Initialization | undefined>> =>
  componentOption('kmeans.initialization', {
    kind: initializationKind,
    default: KMeansPlusPlus,
    aliases: ['kmeans.init'],
    help: 'How the first centres are chosen.',
  });

/** More would take hours on any data that needs them, and their plans alone would fill the memory. */
const MOST_RESTARTS = 100_000;

export const restartsSchema = (): z.ZodInt => z.int().min(1).max(MOST_RESTARTS);
