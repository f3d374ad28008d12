import type { RunContext } from '@kdd/core';
import type { Neighbourhoods } from '@kdd/database';

/** The mean density of each object's neighbours over its own; 1 where its own is infinite. */
export async function densityRatios(
  { flat: { offsets, ids } }: Neighbourhoods,
  densities: Float64Array,
  forEach: RunContext['forEach'],
): Promise<Float64Array> {
  const ratios = new Float64Array(densities.length);
  await forEach('Comparing densities', densities.length, (id) => {
    let total = 0;
    for (let i = offsets[id]; i < offsets[id + 1]; i++) total += densities[ids[i]];
    const around = total / (offsets[id + 1] - offsets[id]);
    ratios[id] = densities[id] === Infinity || around === densities[id] ? 1 : around / densities[id];
  });
  return ratios;
}

/** For the `description` of a detector that compares densities. */
export const TIES_AND_DUPLICATES =
  'Objects tied with the k-th neighbour are neighbours too. An object with k or more duplicates is infinitely ' +
  'dense and scores 1, and any other that has it as a neighbour scores Infinity.';
