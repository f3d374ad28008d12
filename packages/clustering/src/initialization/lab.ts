import { ChosenCentres, totalOfLower } from './chosen-centres.js';
import { defineInitialization, seedOption } from './initialization.js';

/** Linear approximative BUILD: each step of BUILD on a fresh sample. */
export const LAB = defineInitialization({
  name: 'LAB',
  aliases: ['LABInitialMeans'],
  summary: 'Linear approximative BUILD: takes each step of BUILD on a fresh sample of 10 + √n rows.',
  reference: 'Schubert and Rousseeuw, Faster k-Medoids Clustering, SISAP 2019.',
  cost: 'About 2 k distances for every row.',
  options: { seed: seedOption() },
  seed: ({ seed }) => seed,
  async choose(_options, context) {
    const { k, data, random, costsTo } = context;
    const chosen = new ChosenCentres(context);
    const sampleSize = 10 + Math.ceil(Math.sqrt(data.size));
    while (chosen.ids.length < k) {
      const drawn = random.sample(data.size, Math.min(data.size, sampleSize + chosen.ids.length));
      const sample = drawn.filter((id) => !chosen.has(id)).slice(0, sampleSize);
      const least = Float64Array.from(sample, (id) => chosen.least[id]);
      let best = { id: sample[0], total: Infinity };
      for (const id of sample) {
        const total = totalOfLower(least, await costsTo(id, sample));
        if (total < best.total) best = { id, total };
      }
      await chosen.add(best.id);
    }
    return { ids: chosen.ids };
  },
});
