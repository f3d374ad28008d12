/** A ball around one entry that covers all. */
export interface Ball {
  readonly slot: number;
  readonly radius: number;
  /** From its centre to each entry. */
  readonly distances: Float64Array;
}

const ROUNDS = 4;

/**
 * Looks for a good centre among entries with the given radii, starting from the first. An entry that lies far out is a
 * witness against all that are far from it, and the next try is the entry with the least against it.
 */
export function smallBall(radii: readonly number[], distancesFrom: (slot: number) => Float64Array): Ball {
  const atLeast = new Float64Array(radii.length);
  let best: Ball | undefined;
  for (let round = 1, slot = 0; ; round++) {
    const distances = distancesFrom(slot);
    const reach = (each: number): number => distances[each] + radii[each];
    const witness = radii.reduce((far, _, each) => (reach(each) > reach(far) ? each : far), 0);
    if (!best || reach(witness) < best.radius) best = { slot, radius: reach(witness), distances };
    if (round === ROUNDS) return best;
    distancesFrom(witness).forEach((distance, each) => {
      atLeast[each] = Math.max(atLeast[each], distance + radii[witness]);
      if (each === 0 || atLeast[each] < atLeast[slot]) slot = each;
    });
    if (atLeast[slot] >= best.radius) return best;
  }
}
