import type { Random } from '@kdd/core';
import { ChosenCentres, totalOfLower } from './chosen-centres.js';
import type { SeedingContext } from './seeding.js';

export interface GreedySettings {
  /** Candidates for each centre; by default 2 + ln k. */
  readonly trials?: number;
  /** How many objects each one stands for; by default 1. */
  readonly weights?: Float64Array;
}

/** k-means++ that draws several candidates for each centre, and keeps the one that lowers the cost most. */
export async function drawGreedily(context: SeedingContext, settings: GreedySettings): Promise<number[]> {
  const { k, data, random, costsTo } = context;
  const { trials = 2 + Math.floor(Math.log(k)), weights } = settings;
  const chosen = new ChosenCentres(context);
  await chosen.add(weights ? drawSome(weights, 1, random)[0] : random.int(data.size));
  while (chosen.ids.length < k) {
    const chances = weights ? chosen.least.map((cost, id) => cost * weights[id]) : chosen.least;
    let best: { id: number; costs: Float64Array; total: number } | undefined;
    for (const id of drawSome(chances, trials, random)) {
      const costs = await costsTo(id);
      const total = totalOfLower(chosen.least, costs, weights);
      if (!best || total < best.total) best = { id, costs, total };
    }
    await chosen.add(best?.id ?? chosen.highest(chosen.least), best?.costs);
  }
  return chosen.ids;
}

/** The different outcomes of `count` draws in one pass; none if every chance is 0. */
function drawSome(chances: Float64Array, count: number, random: Random): number[] {
  let total = 0;
  for (let id = 0; id < chances.length; id++) total += chances[id];
  const marks = Float64Array.from({ length: count }, () => random.float() * total).sort();
  const drawn: number[] = [];
  for (let id = 0, passed = 0, reach = 0; id < chances.length && passed < count; id++) {
    reach += chances[id];
    if (marks[passed] < reach) drawn.push(id);
    while (passed < count && marks[passed] < reach) passed++;
  }
  return drawn;
}
