import type { Finding, Measurement } from './workload.js';

/** A measured value against its target. */
export function target(
  what: string,
  value: number | undefined,
  bound: { readonly atLeast: number } | { readonly atMost: number },
  unit: string,
): Finding {
  if (value === undefined) return { text: `${what}: not measured` };
  const [words, limit, met] =
    'atLeast' in bound
      ? ['at least', bound.atLeast, value >= bound.atLeast]
      : ['at most', bound.atMost, value <= bound.atMost];
  const shown = (number: number): string => `${number >= 20 ? Math.round(number) : Number(number.toFixed(2))}${unit}`;
  return { text: `${what}: ${shown(value)}, target ${words} ${shown(limit)}`, verdict: met ? 'met' : 'missed' };
}

/** How many times as fast kdd is as the fastest of the others. Nothing if there are none. */
export function speedUp(
  time: 'compute' | 'whole',
  kdd: Measurement,
  others: readonly Measurement[],
  atLeast: number,
): Finding[] {
  const seconds = (measurement: Measurement): number => measurement[`${time}Seconds`] ?? NaN;
  const fastest = others.toSorted((a, b) => seconds(a) - seconds(b)).at(0);
  return fastest
    ? [target(`${time} speed-up over ${fastest.name}`, seconds(fastest) / seconds(kdd), { atLeast }, '×')]
    : [];
}

/** kdd should take no more memory than a peer. */
export function noMoreMemory(kdd: Measurement, { name, peakMegabytes }: Measurement): Finding[] {
  return peakMegabytes
    ? [target(`peak memory beside ${name}`, kdd.peakMegabytes, { atMost: peakMegabytes }, ' MB')]
    : [];
}
