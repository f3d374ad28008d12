import type { SeedingContext } from './seeding.js';

/** The centres so far, and what each object costs under the nearest of them. */
export class ChosenCentres {
  readonly ids: number[] = [];
  /** Infinite at first, and 0 for a centre. */
  readonly least: Float64Array;
  /** The position in `ids` of each object's nearest centre. */
  readonly nearest: Uint32Array;
  private readonly taken = new Set<number>();

  constructor(private readonly context: SeedingContext) {
    this.least = new Float64Array(context.data.size).fill(Infinity);
    this.nearest = new Uint32Array(context.data.size);
  }

  has(id: number): boolean {
    return this.taken.has(id);
  }

  /** Pass `known` if the costs under this centre are at hand. */
  async add(id: number, known?: Float64Array): Promise<void> {
    const { least, nearest } = this;
    const costs = known ?? (await this.context.costsTo(id));
    const position = this.ids.push(id) - 1;
    this.taken.add(id);
    for (let other = 0; other < least.length; other++) {
      if (costs[other] >= least[other]) continue;
      least[other] = costs[other];
      nearest[other] = position;
    }
    least[id] = 0;
    nearest[id] = position;
  }

  /** Of the objects that are no centre, the first with the highest score. */
  highest(scores: Float64Array): number {
    let best = -1;
    for (let id = 0; id < scores.length; id++) {
      if ((best < 0 || scores[id] > scores[best]) && !this.taken.has(id)) best = id;
    }
    return best;
  }
}

/** The total cost if each object took the lower of its two. */
export function totalOfLower(a: Float64Array, b: Float64Array, weights?: Float64Array): number {
  let total = 0;
  for (let id = 0; id < a.length; id++) total += (a[id] < b[id] ? a[id] : b[id]) * (weights ? weights[id] : 1);
  return total;
}
