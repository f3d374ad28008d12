import { atMedian, buildKdTree, KD_SPLITS, MEAN_OF_WIDEST, type KdTree } from '@kdd/compute';
import { denseRows, requireRoom, USE_KMEANS } from '../problem.js';
import type { Run } from '../run.js';

/** Where a box is cut: in the middle of its longest side, or at the median or mean of the rows along that side. */
export type KdSplit = 'MIDPOINT' | 'MEDIAN' | 'MEAN';

export interface KdSettings {
  readonly split: KdSplit;
  readonly leafSize: number;
}

export async function treeOfRows({ rows, context }: Run, { split, leafSize }: KdSettings): Promise<KdTree> {
  requireRoom("The k-d tree's boxes", [Math.ceil((8 * rows.size) / leafSize), rows.dimensions], USE_KMEANS);
  const rule = { MIDPOINT: KD_SPLITS.MidpointSplit, MEDIAN: KD_SPLITS.MedianSplit, MEAN: MEAN_OF_WIDEST }[split];
  const steps = buildKdTree(denseRows(rows, 'a k-d tree'), { ...rule, median: atMedian, leafSize });
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await context.checkpoint();
  }
}
