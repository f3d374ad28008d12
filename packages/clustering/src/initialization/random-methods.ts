import { sum, type Random } from '@kdd/core';
import type { SeedingContext } from './seeding.js';

interface ChosenObjects {
  readonly ids: readonly number[];
}

/** The little of a seeding context that the random methods need. */
export interface DrawingSpace extends Pick<SeedingContext, 'k'> {
  readonly data: { readonly size: number };
  readonly costsTo: (centre: number) => Promise<Float64Array>;
}

type DrawingContext = DrawingSpace & Pick<SeedingContext, 'random'>;

/** The built-in random initialisations, apart from their definitions so that worker threads can run them. */
export const randomMethods = {
  RandomlyChosen: ({ k, data, random }: DrawingContext): ChosenObjects => ({ ids: random.sample(data.size, k) }),

  async KMeansPlusPlus({ k, data, random, costsTo }: DrawingContext): Promise<ChosenObjects> {
    const ids = [random.int(data.size)];
    const least = new Float64Array(data.size).fill(Infinity);
    while (ids.length < k) {
      const latest = ids[ids.length - 1];
      lowerTo(least, await costsTo(latest));
      least[latest] = 0;
      ids.push(drawByWeight(least, random) ?? drawOther(ids, data.size, random));
    }
    return { ids };
  },
};

export type RandomMethod = keyof typeof randomMethods;

function lowerTo(least: Float64Array, costs: Float64Array): void {
  for (let id = 0; id < least.length; id++) if (costs[id] < least[id]) least[id] = costs[id];
}

/** `undefined` if every weight is 0. */
function drawByWeight(weights: Float64Array, random: Random): number | undefined {
  let left = random.float() * sum(weights);
  let drawn: number | undefined;
  for (let id = 0; id < weights.length && left >= 0; id++) {
    if (weights[id] > 0) drawn = id;
    left -= weights[id];
  }
  return drawn;
}

function drawOther(taken: readonly number[], size: number, random: Random): number {
  let id = random.int(size - taken.length);
  for (const other of taken.toSorted((a, b) => a - b)) if (other <= id) id++;
  return id;
}
