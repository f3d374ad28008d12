import type { NeighbourNeed } from '@kdd/database';
import { option, type Option } from '@kdd/parameters';
import * as z from 'zod';

export const KNN_COST = 'Time for one kNN query an object: about n log n with an index, n² without. Memory n·k.';

export function kOption(flag: string, least: number = 1): Option<z.ZodInt> {
  return option(flag, z.int().min(least), 'Number of neighbours, not counting the object itself.');
}

/** The `neighbours` of a detector with the options `k` and `distance`. */
export const kNearest = ({ k, distance }: NeighbourNeed): NeighbourNeed[] => [{ k, distance }];
