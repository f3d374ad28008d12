import type { Contender } from './workload.js';

interface Cost {
  readonly seconds: number;
  /** Of the coordinator, which in a local run does everything. */
  readonly cpuSeconds: number;
  readonly redisCpuSeconds?: number;
  readonly redisBytesIn?: number;
}

interface Costs {
  readonly objective: number;
  readonly iterations: number;
  readonly reading: Cost;
  readonly round: Cost;
}

/** Ellipsoidal on shards. Its compute time is that of one round, and `costs` are those of its last run. */
export function shardedRun(
  name: string,
  {
    files,
    workers = 0,
    options,
  }: { readonly files: readonly string[]; readonly workers?: number; readonly options: object },
): Contender & { costs: () => Costs } {
  let costs: Costs;
  return {
    name,
    command: [
      process.execPath,
      'packages/bench/programs/sharded-run.js',
      String(workers),
      JSON.stringify(options),
      ...files,
    ],
    costs: () => costs,
    read(stdout) {
      costs = JSON.parse(stdout) as Costs;
      return { answer: costs, loadSeconds: costs.reading.seconds, computeSeconds: costs.round.seconds };
    },
  };
}

export const milliseconds = (seconds: number): string => `${(1000 * seconds).toFixed(1)} ms`;
