import { formatCount } from '@kdd/core';
import type { PageStatistics } from '@kdd/database';
import { sameScores } from '../agreement.js';
import { decimalsFile } from '../data/generated.js';
import type { Contender, Finding, Workload } from '../workload.js';

const POINTS = 1_000_000;
const QUERIES = 100_000;
/** A tenth of the smallest tree there can be, at 24 bytes a point. */
const CACHE_BYTES = (POINTS * 24) / 10;

interface Costs {
  readonly scores: readonly number[];
  readonly buildSeconds: number;
  readonly querySeconds: number;
  readonly building: PageStatistics;
  readonly querying: PageStatistics;
}

const traffic = ({ logicalPageAccesses, physicalReads, physicalWrites }: PageStatistics): string =>
  [logicalPageAccesses, physicalReads, physicalWrites].map(formatCount).join(' / ');

function describe(name: string, { buildSeconds, querySeconds, building, querying }: Costs): Finding[] {
  const rate = formatCount(Math.round(QUERIES / querySeconds));
  const times = { text: `${name}, last run: ready in ${buildSeconds.toFixed(2)} s, ${rate} queries a second` };
  const pages = {
    text: `  page accesses / reads / writes: ${traffic(building)} to build, ${traffic(querying)} to query`,
  };
  return querying.logicalPageAccesses > 0 ? [times, pages] : [times];
}

export const workload: Workload = {
  summary:
    '100,000 queries for the 10 nearest of a million 2-d points, in a file behind a cache of a tenth of its size',
  runs: 1,
  prepare() {
    const common = { input: decimalsFile(POINTS, 2), queries: QUERIES, k: 10 };
    const costs = new Map<string, Costs>();
    const contender = (name: string, run: object): Contender => ({
      name,
      command: [process.execPath, 'packages/bench/programs/query-index.js', JSON.stringify({ ...common, ...run })],
      read(stdout) {
        const output = JSON.parse(stdout) as Costs;
        costs.set(name, output);
        return { answer: { scores: output.scores }, computeSeconds: output.buildSeconds + output.querySeconds };
      },
    });
    const paged = { index: 'RStarTreeFactory', options: { file: '.cache/bench/points.idx', cacheSize: CACHE_BYTES } };
    return {
      contenders: [
        contender('R*-tree, bulk load', { ...paged, bulk: true, fresh: true }),
        contender('R*-tree, reopened', paged),
        contender('R*-tree, row by row', { ...paged, fresh: true }),
        contender('k-d tree in memory', { index: 'MemoryKDTree', options: {} }),
      ],
      judge: (first, ...others) => [
        ...[...costs].flatMap(([name, each]) => describe(name, each)),
        ...others.map((other) => sameScores(first, other, 0)),
      ],
    };
  },
};
