import { sum } from '@kdd/core';
import type { Finding, Measurement } from './workload.js';

/** Mutual information over the mean of the two entropies. Kept apart from kdd's own, which is under test. */
export function nmi(a: readonly unknown[], b: readonly unknown[]): number {
  if (a.length !== b.length) throw new Error(`One result has ${a.length} rows and the other ${b.length}.`);
  const pairs = a.map((value, row) => `${String(value)} ${String(b[row])}`);
  const [first, second, joint] = [a, b, pairs].map(entropy);
  return joint === 0 ? 1 : (2 * (first + second - joint)) / (first + second);
}

function entropy(values: readonly unknown[]): number {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return -sum([...counts.values()].map((count) => (count / values.length) * Math.log(count / values.length)));
}

/** Whether two programs found the same clusters, however numbered. Lower `leastNmi` only where ties allow several answers. */
export function sameClusters(a: Measurement, b: Measurement, leastNmi = 1): Finding {
  const between = nmi(fieldOf(a, 'assignment'), fieldOf(b, 'assignment'));
  const text = `clusters of ${a.name} and ${b.name}: NMI ${between.toFixed(6)}`;
  return { text, verdict: between >= leastNmi - 1e-12 ? 'agree' : 'differ' };
}

/** Whether two programs gave every row the same score, within a relative tolerance. */
export function sameScores(a: Measurement, b: Measurement, tolerance = 1e-6): Finding {
  const [ours, theirs] = [fieldOf(a, 'scores'), fieldOf(b, 'scores')];
  const isClose = (x: number, y: number): boolean => x === y || Math.abs(x / y - 1) <= tolerance;
  const differing = ours.filter((score, row) => !isClose(score, theirs[row])).length;
  const text = `scores of ${a.name} and ${b.name}: ${differing} of ${ours.length} differ by more than ${tolerance}`;
  return { text, verdict: differing === 0 && ours.length === theirs.length ? 'agree' : 'differ' };
}

/** How well each program's clusters match the true classes. */
export function quality(labels: readonly string[], measurements: readonly Measurement[]): Finding {
  const values = measurements.map((each) => `${each.name} ${nmi(fieldOf(each, 'assignment'), labels).toFixed(3)}`);
  return { text: `NMI with the classes: ${values.join(' · ')}` };
}

function fieldOf<Key extends keyof Measurement['answer']>(
  { name, answer }: Measurement,
  key: Key,
): NonNullable<Measurement['answer'][Key]> {
  const value = answer[key];
  if (value === undefined) throw new Error(`${name} reported no ${key}.`);
  return value;
}
