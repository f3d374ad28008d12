import { createRunContext } from '@kdd/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bundleOf, gridPoints, runOn } from '../../../../../test/support/points.js';
import { dendrogramOfTree } from '../dendrogram.js';
import { HDBSCAN } from '../hdbscan.js';
import { clustersAt } from './clusters.js';
import { condense } from './condensed-tree.js';
import { Nodes } from './nodes.js';

it('gives the same HDBSCAN* clusters and scores in reverse order', () =>
  fc.assert(
    fc.asyncProperty(gridPoints(8, 9), async (rows) => {
      const forward = await runOn(HDBSCAN({ minPts: 3 }), rows);
      const backward = await runOn(HDBSCAN({ minPts: 3 }), rows.toReversed());
      const byFirstRow = (labels: number[]) => labels.map((label) => (label < 0 ? label : labels.indexOf(label)));
      expect(byFirstRow(backward.assignment.toReversed())).toEqual(byFirstRow(forward.assignment));
      expect(backward.glosh.toReversed()).toEqual(forward.glosh);
    }),
    { numRuns: 50 },
  ));

it('descends a dendrogram that is 50,000 merges deep', async () => {
  const size = 50_000;
  const objects = bundleOf(Array.from({ length: size }, (_, id) => [id]));
  const from = Uint32Array.from({ length: size - 1 }, (_, id) => id);
  const chain = { from, to: from.map((id) => id + 1), lengths: Float64Array.from(from, (id) => id + 1) };
  const nodes = new Nodes(await dendrogramOfTree({ ...createRunContext(), relation: objects }, chain));
  expect(condense(nodes, 2).exits.at(-1)).toBe(size - 1);
  expect(condense(nodes, size).exits[0]).toBe(size - 1);
  const marked = new Uint8Array(nodes.root + 1).fill(1, nodes.root - 1, nodes.root);
  expect(clustersAt(objects, nodes, marked).clusters).toMatchObject([{ size: size - 1 }]);
});
