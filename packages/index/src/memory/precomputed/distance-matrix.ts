import { allocateWithin, formatCount, plural, sharedFloat64, splitIntoRanges } from '@kdd/core';
import { anyObjects, defineIndex, type Index, type IndexedObjects } from '@kdd/database';
import { distanceOption } from '@kdd/distance';
import { costOfDistance } from '../shared/costs.js';
import { cellOf, triangleJob, triangleSearch } from './triangle.js';

const MOST_OBJECTS = 32_000;
/** 256 MB, which is as much as is taken unasked. */
const MOST_OBJECTS_UNASKED = 8_000;
const ROWS_A_RANGE = 32;
const LOOKUP_NANOSECONDS = 15;

/** All distances, computed in advance. */
export const PrecomputedDistanceMatrix = defineIndex({
  name: 'distancematrix.PrecomputedDistanceMatrix',
  aliases: ['matrix'],
  summary: 'Computes all distances in advance: for few objects and a costly distance, metric or not.',
  cost: `Building takes n²/2 distances. Memory: 4·n² bytes, for ${formatCount(MOST_OBJECTS)} objects at most.`,
  input: anyObjects,
  options: { distance: distanceOption({ flag: 'matrix.distance', help: 'The one distance that the matrix holds.' }) },
  async build({ distance }, { relation, parallel }): Promise<Index> {
    const { data, size } = relation;
    const triangle = allocateTriangle(relation);
    // The longest rows first, so that the threads finish together.
    const inputs = splitIntoRanges(size, ROWS_A_RANGE).reverse();
    await parallel('Computing all distances', triangleJob, {
      shared: { data, distance: distance.portable, triangle },
      inputs,
    });
    return {
      ...triangleSearch.over(triangle),
      serves: (request) => request.distance.key === distance.key,
      measure: () => (a, b) => triangle[cellOf(a, b)],
    };
  },
  automatic({ data, size }, { kind, distance, queries }) {
    if (kind !== 'distance' || size > MOST_OBJECTS_UNASKED) return undefined;
    const each = costOfDistance(data);
    const speedup = (queries * each) / (1e6 + cellOf(size, 0) * each + queries * LOOKUP_NANOSECONDS);
    return { speedup, options: { distance } };
  },
});

function allocateTriangle({ size, source }: IndexedObjects): Float64Array {
  const need = {
    what: `A distance matrix of ${plural(size, 'object')}`,
    bytes: 8 * cellOf(size, 0),
    limit: 8 * cellOf(MOST_OBJECTS, 0),
    fitting: plural(MOST_OBJECTS, 'object'),
    place: { file: source.name },
    remedy: 'Leave out -db.index, or use MaterializeKNNPreprocessor or VPTree, whose memory is linear.',
  };
  return allocateWithin(need, () => sharedFloat64(cellOf(size, 0)));
}
