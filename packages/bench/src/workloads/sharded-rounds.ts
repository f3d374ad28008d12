import { textShards, TOPICS } from '../data/text-shards.js';
import { aptInstall, succeeds } from '../peers/installed.js';
import { milliseconds, shardedRun } from '../sharded.js';
import { Unavailable, type Workload } from '../workload.js';

const SHARDS = 4;

export const workload: Workload = {
  summary: `A round over ${SHARDS} shards of 5,000 documents, on one thread and through Redis on one worker; compute is one round`,
  runs: 3,
  prepare() {
    if (!succeeds(['redis-server', '--version']))
      throw new Unavailable(`Redis is not installed: ${aptInstall('redis-server')}`);
    const run = { files: textShards(SHARDS, 5000), options: { k: TOPICS, firstK: true, maxIterations: 10 } };
    const remote = shardedRun('one worker', { ...run, workers: 1 });
    return {
      contenders: [shardedRun('one thread', run), remote],
      judge(thread, worker) {
        const overhead = (worker.computeSeconds ?? NaN) - (thread.computeSeconds ?? NaN);
        const { cpuSeconds, redisCpuSeconds = NaN, redisBytesIn = NaN } = remote.costs().round;
        const [coordinator, redis] = [cpuSeconds, redisCpuSeconds].map((seconds) => milliseconds(seconds / SHARDS));
        return [
          { text: `overhead per round: ${milliseconds(overhead)}, or ${milliseconds(overhead / SHARDS)} per shard` },
          { text: `processor time per shard and round: coordinator ${coordinator}, Redis ${redis}` },
          { text: `sent to Redis per shard and round: ${(redisBytesIn / SHARDS / 1e6).toFixed(2)} MB` },
          {
            text: 'the objectives, to the last bit',
            verdict: thread.answer.objective === worker.answer.objective ? 'agree' : 'differ',
          },
        ];
      },
    };
  },
};
