import { createPairFinder, type Tile } from '@kdd/compute';
import type { DenseColumn, RunContext } from '@kdd/core';
import type { SpanningTree } from '@kdd/database';
import type { DistanceFunction } from '@kdd/distance';
import { Forest, type Components } from '../shared/forest.js';
import { pickRows } from './rows.js';
import { NO_LIMIT, screenLimit, type Screen } from './screen.js';

interface Graph {
  readonly data: DenseColumn;
  readonly distance: DistanceFunction;
  readonly coreDistances: Float64Array;
}

/**
 * Borůvka's algorithm without a tree: a round screens all pairs of tiles, except those within one component.
 * That is quadratic, but a screened pair costs about a hundredth of what Prim's algorithm pays to measure it.
 */
export function screenedBoruvka(screen: Screen, graph: Graph, { forEach }: RunContext): Promise<SpanningTree> {
  const { data, distance, coreDistances: cores } = graph;
  const measure = distance.bind(data, data);
  const limitOf = screenLimit(screen, distance, screen.loss);
  const finder = createPairFinder(screen.rows.width);
  const tileRows = finder.left.limits.length;
  const forest = new Forest(screen.copies, cores, measure);

  const findExits = async (components: Components, phase: string): Promise<void> => {
    const { members, starts, exits } = components;
    const rows = pickRows(
      screen.rows,
      members.map((id) => screen.rowOf[id]),
    );
    const componentAt = new Uint32Array(members.length);
    for (let i = 0; i + 1 < starts.length; i++) componentAt.fill(i, starts[i], starts[i + 1]);
    const { from, to, lengths } = exits;
    lengths.fill(Infinity);
    const limits = new Int32Array(lengths.length).fill(NO_LIMIT);

    const load = (tile: Tile, start: number): void => {
      for (let i = 0, count = tile.load(rows, start, members.length); i < count; i++) {
        const component = componentAt[start + i];
        tile.limits[i] = cores[members[start + i]] < lengths[component] ? limits[component] : 0;
      }
    };
    const offer = (component: number, a: number, b: number, length: number): void => {
      if (length >= lengths[component]) return;
      from[component] = a;
      to[component] = b;
      lengths[component] = length;
      limits[component] = limitOf(length);
    };
    const confirm = (i: number, j: number, square: number): void => {
      const first = componentAt[i];
      const second = componentAt[j];
      if (first >= second) return;
      const least = Math.max(cores[members[i]], cores[members[j]]);
      const helpsFirst = square < limits[first] && least < lengths[first];
      if (!helpsFirst && !(square < limits[second] && least < lengths[second])) return;
      const length = Math.max(least, measure(members[i], members[j]));
      offer(first, members[i], members[j], length);
      offer(second, members[j], members[i], length);
    };

    const tiles = Math.ceil(members.length / tileRows);
    let [left, right] = [0, 0];
    await forEach(phase, (tiles * (tiles + 1)) / 2, () => {
      if (componentAt[left] !== componentAt[Math.min(right + tileRows, members.length) - 1]) {
        load(finder.left, left);
        load(finder.right, right);
        const { pairs } = finder;
        for (let i = 0, end = 3 * finder.compare(); i < end; i += 3)
          confirm(left + pairs[i], right + pairs[i + 1], pairs[i + 2]);
      }
      right += tileRows;
      if (right >= members.length) right = left += tileRows;
    });
  };
  return forest.grow(screen.copies.originals, findExits);
}
