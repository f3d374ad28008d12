import { formatCount, inputError, KddError, plural, printable } from '@kdd/core';
import type { AlgorithmContext } from '@kdd/database';
import type { Distance } from '@kdd/distance';

const GIGABYTE = 1e9;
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
  const pairs = (size * (size - 1)) / 2;
  const gigabytes = (8 * pairs) / GIGABYTE;
  const needs = `The distances between ${plural(size, 'object')} take ${Number(gigabytes.toPrecision(3))} GB`;
  const alternatives =
    'Use -algorithm hdbscan or SLINK, whose memory is linear, or take a sample with -dbc.filter RandomSamplingStreamFilter';
  if (gigabytes > maxMemory) {
    const fitting = Math.floor(0.5 + Math.sqrt(0.25 + (maxMemory * GIGABYTE) / 4));
    const raise = gigabytes <= MOST_GIGABYTES ? ' If the machine has the memory, raise -hierarchical.maxmemory.' : '';
    throw new KddError('KDD_LIMIT', `${needs}, and the limit is ${maxMemory} GB (${formatCount(fitting)} objects).`, {
      remedy: `${alternatives}.${raise}`,
    });
  }
  try {
    return new Float64Array(rowStart(BAND * Math.ceil(size / BAND)));
  } catch (cause) {
    throw new KddError('KDD_LIMIT', `${needs}, which this machine cannot give.`, { remedy: `${alternatives}.`, cause });
  }
}
