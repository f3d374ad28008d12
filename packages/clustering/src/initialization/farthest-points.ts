import { option } from '@kdd/parameters';
import * as z from 'zod';
import { ChosenCentres } from './chosen-centres.js';
import { defineInitialization, seedOption } from './initialization.js';

/** Takes the row that is farthest from the centres so far, k times. */
export const FarthestPoints = defineInitialization({
  name: 'FarthestPoints',
  aliases: ['FarthestPointsInitialMeans', 'farthest'],
  summary: 'Takes the row that is farthest from the centres so far, again and again. It is drawn to outliers.',
  reference:
    'Gonzalez, Clustering to Minimize the Maximum Intercluster Distance, Theoretical Computer Science 38, 1985.',
  cost: 'k distances for every row.',
  options: {
    keepFirst: option(
      'farthest.keepfirst',
      z.boolean().default(false),
      'Start with a random row, and not with the row farthest from it.',
    ),
    seed: seedOption(),
  },
  seed: ({ seed }) => seed,
  async choose({ keepFirst }, context) {
    const { k, data, random, costsTo } = context;
    const chosen = new ChosenCentres(context);
    const drawn = random.int(data.size);
    await chosen.add(keepFirst ? drawn : chosen.highest(await costsTo(drawn)));
    while (chosen.ids.length < k) await chosen.add(chosen.highest(chosen.least));
    return { ids: chosen.ids };
  },
});
