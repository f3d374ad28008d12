import { sharedUint32, type DenseColumn, type RunContext } from '@kdd/core';
import type { DistanceFunction } from '@kdd/distance';
import { findCopies } from '../shared/copies.js';
import { pointsOf } from '../shared/euclidean.js';
import { runSteps } from '../shared/steps.js';
import { fitGrid, roundingJob } from './grid.js';
import { treeOrder } from './order.js';
import { createRows, rangesOf, reorderRows } from './rows.js';
import type { Screen } from './screen.js';
import { sketchRows } from './sketches.js';

export async function buildScreen(data: DenseColumn, distance: DistanceFunction, context: RunContext): Promise<Screen> {
  const copies = findCopies(data);
  const { originals, groupOf } = copies;
  const size = originals.length;
  const points = pointsOf(data, distance);
  const grid = fitGrid(points, originals);
  const rows = createRows(size, points.dimensions);
  const losses = await context.parallel('Building the index', roundingJob, {
    shared: { grid, points, ids: originals, rows },
    inputs: rangesOf(rows),
  });
  const loss = losses.reduce((a, b) => ({ error: Math.max(a.error, b.error), none: a.none && b.none }));

  const { sketches, slack } = await sketchRows(rows, context);
  const order = await runSteps(treeOrder(sketches), size, context);
  for (const each of new Set([rows, sketches])) reorderRows(each, order);
  const [ids, rowOf] = [sharedUint32(size), sharedUint32(data.size)];
  for (let row = 0; row < size; row++) rowOf[(ids[row] = originals[order[row]])] = row;
  for (let id = 0; id < data.size; id++) rowOf[id] = rowOf[originals[groupOf[id]]];
  return { grid, loss, copies, rows, sketches, slack, ids, rowOf };
}
