import { ChosenCentres, totalOfLower } from './chosen-centres.js';
import { defineInitialization } from './initialization.js';

/** PAM's own start: adds the row that lowers the total cost most, k times. */
export const BUILD = defineInitialization({
  name: 'BUILD',
  aliases: ['PAMInitialMeans'],
  summary: "PAM's own start: adds the row that lowers the total cost most, again and again.",
  reference: 'Kaufman and Rousseeuw, Clustering by Means of Medoids, 1987.',
  cost: 'Between 2 n² and k n² distances.',
  deterministic: true,
  async choose(_options, context) {
    const { k, data, costsTo } = context;
    const chosen = new ChosenCentres(context);
    const gains = new Float64Array(data.size);
    for (let id = 0; id < data.size; id++) gains[id] = -totalOfLower(chosen.least, await costsTo(id));
    await chosen.add(chosen.highest(gains));

    // A gain only falls as centres are added, so an old one is a bound, and only the highest needs renewing.
    gains.fill(Infinity);
    const renewedAt = new Uint32Array(data.size);
    while (chosen.ids.length < k) {
      const id = chosen.highest(gains);
      const costs = await costsTo(id);
      if (renewedAt[id] === chosen.ids.length) await chosen.add(id, costs);
      else [gains[id], renewedAt[id]] = [gainOf(costs, chosen.least), chosen.ids.length];
    }
    return { ids: chosen.ids };
  },
});

function gainOf(costs: Float64Array, least: Float64Array): number {
  let gain = 0;
  for (let id = 0; id < costs.length; id++) if (costs[id] < least[id]) gain += least[id] - costs[id];
  return gain;
}
