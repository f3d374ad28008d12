import { componentOption, type DefaultFactory, type Option, type OptionExtras } from '@kdd/parameters';
import type * as z from 'zod';
import { distanceKind, type Distance } from './distance.js';
import { EuclideanDistance } from './minkowski-distances.js';

/** What can be changed about a distance option. */
export interface DistanceOptionSpec extends OptionExtras {
  /** By default `algorithm.distancefunction`, which `distance` also spells. */
  readonly flag?: string;
  /** By default the Euclidean distance. */
  readonly default?: DefaultFactory<Distance>;
  readonly help?: string;
}

/** Declares the option by which the user chooses a distance. */
export function distanceOption(spec: DistanceOptionSpec = {}): Option<z.ZodType<Distance, Distance | undefined>> {
  return componentOption(spec.flag ?? 'algorithm.distancefunction', {
    kind: distanceKind,
    default: spec.default ?? EuclideanDistance,
    help: spec.help ?? 'How the distance between two objects is measured.',
    aliases: spec.aliases ?? (spec.flag === undefined ? ['distance'] : []),
  });
}
