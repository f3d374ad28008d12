// npm run bench -- [NAME…] [--runs N] [--list]. A NAME selects every workload whose name contains it.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '@kdd/core';
import { measure } from './measure.js';
import { Unavailable, type Measurement, type Workload } from './workload.js';

const DEFAULT_RUNS = 5;

try {
  await main();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}

async function main(): Promise<void> {
  const options = { runs: { type: 'string' }, list: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs))
    throw new Error('--runs takes a whole number above 0.');
  const names = select(positionals);
  if (!values.list) console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}\n`);
  for (const name of names) {
    // The bundler includes every file that this pattern can match, so a new workload needs no entry in a list.
    const { workload } = (await import(`./workloads/${name}.ts`)) as { workload: Workload };
    console.log(`${name}: ${workload.summary}`);
    if (!values.list) runAndReport(workload, Number(values.runs ?? workload.runs ?? DEFAULT_RUNS));
  }
}

function select(parts: readonly string[]): string[] {
  const names = readdirSync('packages/bench/src/workloads').map((file) => basename(file, '.ts'));
  const unknown = parts.find((part) => !names.some((name) => name.includes(part)));
  if (unknown !== undefined) throw new Error(`There is no workload "${unknown}". There are: ${names.join(', ')}.`);
  return names.filter((name) => parts.length === 0 || parts.some((part) => name.includes(part)));
}

function runAndReport(workload: Workload, runs: number): void {
  const say = (verdict: string, text: string): void => console.log(`  ${verdict.padEnd(8)}${text}`);
  try {
    const plan = workload.prepare();
    const [first, ...others] = measure(
      plan.contenders.filter(({ installWith }) => !installWith),
      runs,
    );
    printTable([first, ...others], runs);
    for (const { name, installWith } of plan.contenders) {
      if (installWith) say('skipped', `${name} is not installed: ${installWith}`);
    }
    for (const { verdict = '', text } of plan.judge(first, ...others)) {
      say(verdict, text);
      if (verdict === 'differ') process.exitCode = 1;
    }
  } catch (error) {
    say(error instanceof Unavailable ? 'skipped' : 'failed', messageOf(error));
    if (!(error instanceof Unavailable)) process.exitCode = 1;
  }
  console.log();
}

function printTable(measurements: readonly Measurement[], runs: number): void {
  const rows = measurements.map(({ name, computeSeconds, wholeSeconds, peakMegabytes }) => [
    name,
    computeSeconds?.toFixed(3) ?? '–',
    wholeSeconds.toFixed(3),
    peakMegabytes?.toFixed(0) ?? '–',
  ]);
  const width = Math.max(24, ...rows.map(([name]) => name.length));
  for (const [name, ...cells] of [[`median of ${runs}`, 'compute s', 'whole s', 'peak MB'], ...rows]) {
    console.log(`  ${name.padEnd(width)}${cells.map((cell) => cell.padStart(11)).join('')}`);
  }
}
