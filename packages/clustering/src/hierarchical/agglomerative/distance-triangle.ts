import { allocateWithin, GIGABYTE, inputError, plural, printable } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';

/** The longest array holds 2³² − 1 values. */
export const MOST_GIGABYTES = 34;

/** So many rows are interleaved, so that a walk down a column does not miss the processor's cache at every step. */
export const BAND = 8;

/** The distance between x and a lower y is at `rowStart(x) + BAND * y`. */
export function rowStart(x: number): number {
  const first = x - (x % BAND);
  return (first * (first + BAND)) / 2 + (x % BAND);
}

interface Request {
  readonly distance: Distance;
  readonly squared: boolean;
  readonly maxMemory: number;
}

/** The distances from each object to those before it. */
export async function distanceTriangle(request: Request, context: AlgorithmContext): Promise<Float64Array> {
  const { relation, forEach } = context;
  const { size } = relation;
  const values = allocate(size, request.maxMemory);
  const measure = await relation.distance(request.distance);
  await forEach('Measuring all distances', size, (x) => {
    for (let y = 0, cell = rowStart(x); y < x; y++, cell += BAND) {
      const between = measure(x, y);
      values[cell] = request.squared ? between * between : between;
      if (values[cell] < Infinity) continue;
      const [first, second] = [y, x].map((id) => printable(relation.nameOf(id)));
      throw inputError(`The distance between ${first} and ${second} is ${between}, which is too large for a linkage.`, {
        place: { file: relation.source.name },
        remedy: 'Rescale the data, for example with -dbc.filter minmax.',
      });
    }
  });
  return values;
}

function allocate(size: number, maxMemory: number): Float64Array {
  const [bytes, limit] = [4 * size * (size - 1), maxMemory * GIGABYTE];
  const canRaise = bytes > limit && bytes <= MOST_GIGABYTES * GIGABYTE;
  const need = {
    what: `The distances between ${plural(size, 'object')}`,
    bytes,
    limit,
    fitting: plural(Math.floor(0.5 + Math.sqrt(0.25 + limit / 4)), 'object'),
    remedy:
      'Use -algorithm hdbscan or SLINK, whose memory is linear, or take a sample with -dbc.filter RandomSamplingStreamFilter.' +
      (canRaise ? ' If the machine has the memory, raise -hierarchical.maxmemory.' : ''),
  };
  return allocateWithin(need, () => new Float64Array(rowStart(BAND * Math.ceil(size / BAND))));
}
