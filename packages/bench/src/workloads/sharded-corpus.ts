import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { formatCount, sum } from '@kdd/core';
import { textShards, TOPICS } from '../data/text-shards.js';
import { milliseconds, shardedRun } from '../sharded.js';
import { target } from '../targets.js';
import type { Workload } from '../workload.js';

const SHARDS = 240;
const DOCUMENTS = 5000;
/** With memory to spare, Node lets garbage pile up. This is how a user on a small machine would run it. */
const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=96 --max-semi-space-size=4' };

export const workload: Workload = {
  summary: `Ellipsoidal on ${formatCount(SHARDS * DOCUMENTS)} generated documents in ${SHARDS} shards, k = ${TOPICS}, one thread, heap of 96 MB; compute is one round`,
  runs: 1,
  prepare() {
    const files = textShards(SHARDS, DOCUMENTS);
    const megabytes = sum(files.map((file) => statSync(file).size)) / 1e6;
    const run = shardedRun('kdd', { files, options: { k: TOPICS } });
    return {
      contenders: [{ ...run, env: SMALL_HEAP }],
      judge({ peakMegabytes }) {
        const { reading, round, iterations } = run.costs();
        const each = [reading, round].map(({ cpuSeconds }) => milliseconds(cpuSeconds / SHARDS));
        return [
          target(
            `corpus of ${Math.round(megabytes)} MB over peak memory`,
            peakMegabytes && megabytes / peakMegabytes,
            { atLeast: 4 },
            '×',
          ),
          { text: `processor time per shard: ${each[0]} to read, and ${each[1]} in each of ${iterations} rounds` },
          { text: `documents in a cluster that their topic leads: ${(100 * purityOf(files)).toFixed(2)}%` },
        ];
      },
    };
  },
};

function purityOf(files: readonly string[]): number {
  const counts = Array.from({ length: TOPICS }, () => new Array<number>(TOPICS).fill(0));
  for (const file of files) {
    const written = readFileSync(`.cache/bench/assignments-${SHARDS}/${basename(file)}.clusters.csv`, 'utf8');
    for (const [, topic, cluster] of written.matchAll(/topic(\d+),(\d+)/g)) counts[Number(cluster)][Number(topic)]++;
  }
  return sum(counts.map((topics) => Math.max(...topics))) / (SHARDS * DOCUMENTS);
}
