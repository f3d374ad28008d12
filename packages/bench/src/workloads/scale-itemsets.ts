import { basketsFile } from '../data/baskets.js';
import { kdd } from '../kdd.js';
import { growth } from '../scaling.js';
import type { Workload } from '../workload.js';

const BASKETS = 50_000;
/** With the support a share, there are about as many sets, so the work should be linear. Caches get some slack. */
const MOST_GROWTH = 12;
const MEASURES = ['computeSeconds', 'wholeSeconds', 'peakMegabytes'] as const;

const SHAPES = [
  { name: 'sparse', catalogue: 20_000, length: 8, copies: 1, support: 0.0004 },
  { name: 'dense', catalogue: 60, length: 40, copies: 1, support: 0.08 },
  { name: 'duplicates', catalogue: 20_000, length: 8, copies: 100, support: 0.01 },
];

export const workload: Workload = {
  summary: 'FP-growth on 50,000 baskets and on ten times as many, with the support scaled',
  runs: 3,
  prepare: () => ({
    contenders: SHAPES.flatMap(({ name, support, ...shape }) =>
      [1, 10].map((factor) => {
        const file = basketsFile({ ...shape, baskets: factor * BASKETS });
        return kdd(['-dbc.in', file, '-algorithm', 'FPGrowth', '-minsupp', support], `${name} ×${factor}`);
      }),
    ),
    judge: (...runs) =>
      SHAPES.flatMap((_, at) =>
        MEASURES.map((measure) => growth(measure, [runs[2 * at + 1], runs[2 * at]], MOST_GROWTH)),
      ),
  }),
};
