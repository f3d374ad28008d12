import type { IdRange } from '@kdd/core';
import base64 from '../../generated/kd-exits.js';
import { candidateLayout, createKdKernel, type KdSpace } from './tree.js';

/** The state of Borůvka's algorithm on a tree's rows, in shared memory. An exit is an edge to another component. */
export interface KdForest {
  /** Per row: no edge at it is shorter. */
  readonly cores: Float64Array;
  /** Per row: its component, numbered from 0 without gaps. */
  readonly components: Int32Array;
  /** Per row: no exit from it is shorter. Components only grow, so that stays true. */
  readonly floors: Float64Array;
  /** Per row: the other end of an exit that is as short as its floor, or −1 if none is known. */
  readonly partners: Int32Array;
  /** Per component: the length of its shortest known exit, or NaN. At 0 the component does not search. */
  readonly known: Float64Array;
}

/** Some rows, in the round in which there are `componentCount` components. */
export interface KdRoundRange extends IdRange {
  readonly componentCount: number;
}

interface Functions {
  readonly summariseCores: () => void;
  readonly summariseComponents: () => void;
  readonly startRange: (from: number, to: number) => void;
  readonly search: (from: number, to: number) => number;
}

/**
 * Returns a function that raises the floors of a range and notes their partners, so that each component's shortest
 * exit from the range is among them, if it is shorter than the known one.
 */
export function createKdExitFinder(
  space: KdSpace,
  forest: KdForest,
  checkpoint: () => Promise<void>,
): (range: KdRoundRange) => Promise<void> {
  const [rows, nodes] = [space.tree.ids.length, space.tree.starts.length];
  const layout = {
    ...candidateLayout(space),
    cores: [Float64Array, rows],
    components: [Int32Array, rows],
    floors: [Float64Array, rows],
    partners: [Int32Array, rows],
    known: [Float64Array, rows],
    shortest: [Float64Array, rows],
    nodeComponents: [Int32Array, nodes],
    nodeCores: [Float64Array, nodes],
  } as const;
  const { functions, arrays } = createKdKernel<Functions, typeof layout>(base64, space, { layout });
  arrays.cores.set(forest.cores);
  functions.summariseCores();
  let countLoaded = 0;
  return async ({ start, end, componentCount }) => {
    if (componentCount !== countLoaded) {
      arrays.components.set(forest.components);
      arrays.known.set(forest.known.subarray(0, (countLoaded = componentCount)));
      functions.summariseComponents();
    }
    for (const name of ['floors', 'partners'] as const) arrays[name].set(forest[name].subarray(start, end), start);
    functions.startRange(start, end);
    for (let row = start; (row = functions.search(row, end)) < end;) await checkpoint();
    for (const name of ['floors', 'partners'] as const) forest[name].set(arrays[name].subarray(start, end), start);
  };
}
