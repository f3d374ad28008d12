import { selectObjects, sum } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { ChosenCentres } from './chosen-centres.js';
import { drawGreedily } from './greedy-draws.js';
import { defineInitialization, seedOption } from './initialization.js';
import type { SeedingContext } from './seeding.js';

/** k-means||: draws many candidates in a few rounds, and then k of them by their weight. */
export const ScalableKMeansPlusPlus = defineInitialization({
  name: 'ScalableKMeansPlusPlus',
  aliases: ['kmeans||', 'k-means||', 'scalable'],
  summary: 'Draws many candidates in a few rounds, weights each by the rows nearest to it, and picks k (k-means||).',
  description: 'The k centres are picked among the candidates by weighted greedy k-means++, so they are rows.',
  reference: 'Bahmani, Moseley, Vattani, Kumar and Vassilvitskii, Scalable K-Means++, VLDB 2012.',
  cost: 'About k × oversampling × rounds distances for every row.',
  options: {
    oversampling: option(
      'scalable.oversampling',
      z.number().positive().default(2),
      'Candidates expected in each round, as a multiple of k.',
    ),
    rounds: option('scalable.rounds', z.int().min(1).max(1000).default(5), 'Rounds of drawing.'),
    seed: seedOption(),
  },
  seed: ({ seed }) => seed,
  async choose({ oversampling, rounds }, context) {
    const { k, data, random } = context;
    const candidates = new ChosenCentres(context);
    await candidates.add(random.int(data.size));
    for (let round = 0; round < rounds; round++) {
      const { least } = candidates;
      const certain = sum(least) / (oversampling * k);
      const drawn: number[] = [];
      for (let id = 0; id < data.size; id++) if (random.float() * certain < least[id]) drawn.push(id);
      for (const id of drawn) await candidates.add(id);
      await context.checkpoint();
    }
    while (candidates.ids.length < k) await candidates.add(candidates.highest(candidates.least));
    return { ids: await pickAmong(candidates, context) };
  },
});

async function pickAmong({ ids, nearest }: ChosenCentres, context: SeedingContext): Promise<number[]> {
  const weights = new Float64Array(ids.length);
  for (const position of nearest) weights[position]++;
  const costsTo = (position: number): Promise<Float64Array> => context.costsTo(ids[position], ids);
  const picked = await drawGreedily({ ...context, data: selectObjects(context.data, ids), costsTo }, { weights });
  return picked.map((position) => ids[position]);
}
