import { LONGEST_INTEGER_ROW } from '@kdd/compute';
import type { IndexedObjects, QueryRequest } from '@kdd/database';
import { costOfDistance, neighboursOf, speedupOf } from '../shared/costs.js';
import { objectsMistaken, objectsVisited } from '../shared/crowding.js';
import { SPARE_NEIGHBOURS } from './shortlists.js';

/** Over about so many rows, the code that takes the pairs is compiled and runs slowly meanwhile. */
const WARMING_ROWS = 5000;

/** How many times as quick as a plain scan the blocked one is likely to be. */
export function expectedSpeedup(relation: IndexedObjects, request: QueryRequest): number {
  const { data, size, dimensions } = relation;
  const build = 2e6 + size * (1500 + 6 * dimensions) + 20_000 * Math.min(size, WARMING_ROWS);
  if (speedupOf(relation, request, { build, query: 0 }) <= 1) return 0;
  const visited = objectsVisited(data, request);
  const mistaken = objectsMistaken(data, request, Math.sqrt(dimensions) / LONGEST_INTEGER_ROW);
  const confirming = (neighboursOf(request) + mistaken) * (costOfDistance(data) + 40);
  const alone = (size * dimensions) / 200 + Math.min(size, 256 + 4 * visited) * (2 + dimensions / 5);
  const together =
    request.kind === 'spanningTree'
      ? size * (0.35 + dimensions / 90)
      : size / 70 + visited * (0.4 + dimensions / 40) + 200 * neighboursOf(request);
  const isListShort = request.k !== undefined && mistaken > SPARE_NEIGHBOURS;
  const query = confirming + (request.bulk ? together + (isListShort ? alone : 0) : alone);
  return speedupOf(relation, request, { build, query });
}
