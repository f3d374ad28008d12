import { createRandom, type Random, type RunContext } from '@kdd/core';
import { option, type Option } from '@kdd/parameters';
import * as z from 'zod';

export function seedOption(flag: string): Option<z.ZodOptional<z.ZodInt>> {
  return option(flag, z.int().optional(), "A seed for this step alone; by default it follows the task's seed.");
}

export function randomFor(step: string, seed: number | undefined, { random }: Pick<RunContext, 'random'>): Random {
  return seed === undefined ? random(step) : createRandom(seed, step);
}
