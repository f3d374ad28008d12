import { formatCount } from '@kdd/core';
import type { Component } from './component.js';
import { ParameterError } from './parameter-error.js';

export const MOST_SWEEP_POINTS = 10_000;

/**
 * One component for each combination of the values, the last name changing fastest. A task runs such algorithms on all
 * cores and marks the best result. The name `seed` also replaces the task's seed.
 */
export function sweep<Name extends string, C extends Component>(
  values: Readonly<Record<Name, readonly number[]>>,
  configure: (point: Readonly<Record<Name, number>>) => C,
): C[] {
  const axes = Object.entries<readonly number[]>(values);
  if (typeof configure !== 'function' || !axes.every(([, list]) => Array.isArray(list))) {
    const message = 'A sweep takes arrays of values and a function: sweep({ k: [2, 3] }, ({ k }) => KMeans({ k })).';
    throw new ParameterError([{ message }]);
  }
  const size = axes.reduce((product, [, list]) => product * list.length, 1);
  if (size === 0 || size > MOST_SWEEP_POINTS) {
    const message = `A sweep can have from 1 to ${formatCount(MOST_SWEEP_POINTS)} combinations, not ${formatCount(size)}.`;
    throw new ParameterError([{ message }]);
  }
  const points = axes.reduce<Record<string, number>[]>(
    (partial, [name, list]) => partial.flatMap((point) => list.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
  return points.map((swept) => ({ ...configure(swept as Record<Name, number>), swept }));
}
