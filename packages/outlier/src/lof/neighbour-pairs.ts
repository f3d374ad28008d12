import type { Neighbourhoods, Relation } from '@kdd/database';
import type { Distance } from '@kdd/distance';
import { LIMITS, requireAffordable, stepsPerDistance } from '../shared/limits.js';
import { KNN_COST } from '../shared/neighbour-options.js';
import type { NeighbourPairs } from './neighbour-pair-jobs.js';

export const PAIRS_COST = `${KNN_COST} Then n·k²/2 distances. ${LIMITS}`;

/** Finds the neighbours, ties included, unless measuring between all of them would take too long. */
export async function neighboursToPair(
  method: string,
  relation: Relation,
  { k, distance }: { readonly k: number; readonly distance: Distance },
): Promise<{ neighbours: Neighbourhoods; shared: NeighbourPairs }> {
  const { data, size } = relation;
  const steps = stepsPerDistance(data);
  const remedy = 'Choose a smaller k, remove duplicate rows with -dbc.filter dedup, or use -algorithm LOF.';
  if (k < size) requireAffordable(method, relation, { steps: (size * k * k * steps) / 2, remedy });
  const neighbours = await relation.knn(distance).all(k, { ties: 'nonzero' });

  // Ties can make the lists far longer than k.
  const { starts, ends } = neighbours.flat;
  let pairs = 0;
  for (let id = 0; id < size; id++) pairs += (ends[id] - starts[id]) ** 2 / 2;
  requireAffordable(method, relation, { steps: pairs * steps, remedy });
  const shared = { size, data, distance: distance.portable, neighbours: neighbours.flat, stepsPerDistance: steps };
  return { neighbours, shared };
}
