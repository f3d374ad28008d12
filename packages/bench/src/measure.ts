import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { succeeds } from './peers/installed.js';
import type { Contender, Measurement } from './workload.js';

const PEAK_FILE = '.cache/bench/peak-kilobytes';

/** Runs the contenders in turn, `runs` times over, so that a change in the machine's load hits all alike. */
export function measure(contenders: readonly Contender[], runs: number): Measurement[] {
  mkdirSync('.cache/bench', { recursive: true });
  const hasGnuTime = succeeds(['time', '--format=%M', 'true']);
  const rounds = Array.from({ length: runs }, () => contenders.map((contender) => runOnce(contender, hasGnuTime)));
  return contenders.map((_, index) => summarise(rounds.map((round) => round[index])));
}

function runOnce(contender: Contender, withPeak: boolean): Measurement {
  const { name, command, env } = contender;
  const [program, ...args] = withPeak ? ['time', '--format=%M', `--output=${PEAK_FILE}`, ...command] : command;
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 29,
  });
  const wholeSeconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')}\n${error?.message ?? stderr.toString()}`);
  const peakMegabytes = withPeak ? (Number(readFileSync(PEAK_FILE, 'utf8')) * 1024) / 1e6 : undefined;
  return { ...contender.read(stdout.toString()), name, wholeSeconds, peakMegabytes };
}

function summarise(runs: readonly Measurement[]): Measurement {
  const [first] = runs;
  const all = (key: Exclude<keyof Measurement, 'name' | 'answer'>): number[] => runs.flatMap((run) => run[key] ?? []);
  return {
    ...first,
    wholeSeconds: median(all('wholeSeconds')),
    computeSeconds: first.computeSeconds && median(all('computeSeconds')),
    loadSeconds: first.loadSeconds && median(all('loadSeconds')),
    peakMegabytes: first.peakMegabytes && Math.max(...all('peakMegabytes')),
  };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
