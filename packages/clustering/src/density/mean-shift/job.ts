import type { DenseColumn, IdRange, Job } from '@kdd/core';
import { restoreDistance, type PortableDistance } from '@kdd/distance';
import { Climber, searchRadius, type Around, type Climbs, type Landscape } from './climber.js';
import { asColumn } from './modes.js';
import { SHAPES, type ShapeName } from './shapes.js';

// Worker threads load this file, so nothing that it imports may import zod.

interface PortableLandscape {
  readonly data: DenseColumn;
  readonly distance: PortableDistance;
  readonly bandwidth: number;
  readonly shape: ShapeName;
}

/** Climbs without an index, as only the calling thread can ask one about a position that is no object. */
export const meanShiftJob: Job<PortableLandscape, IdRange, Climbs> = {
  name: 'mean-shift',
  prepare(shared, context) {
    const landscape = { ...shared, distance: restoreDistance(shared.distance), shape: SHAPES[shared.shape] };
    const climber = new Climber(landscape, scanAround(landscape), context);
    return (range) => climber.climbAll(range);
  },
};

function scanAround(landscape: Landscape): Around {
  const { data, distance } = landscape;
  const radius = searchRadius(landscape);
  const found = new Uint32Array(data.size);
  return (position) => {
    const measure = distance.bind(asColumn(position), data);
    let count = 0;
    for (let id = 0; id < found.length; id++) if (measure(0, id) <= radius) found[count++] = id;
    return found.subarray(0, count);
  };
}
