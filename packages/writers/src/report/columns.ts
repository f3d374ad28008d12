import { formatCount, lowerBound, NOISE, printable, type ClusteringResult } from '@kdd/core';
import { formatNumber } from '../views/layout.js';
import { marksFor, NEUTRAL_MARK } from './marks.js';
import type { Category, CategoryColumn, NumberColumn, PackedNumber, TextColumn } from './model.js';

const LONGEST_TEXT = 240;
const LONGEST_NAME = 80;
const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** A user's text on one line, cut short. */
export function shorten(text: string, most: number = LONGEST_NAME): string {
  return printable(text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text);
}

/** Digits that no table shows and no zoom reveals would be most of the file. */
function pack(value: number | null, digits: number): PackedNumber {
  if (value === null || Number.isNaN(value)) return null;
  if (!Number.isFinite(value)) return value > 0 ? 'Infinity' : '-Infinity';
  if (Number.isInteger(value)) return value;
  const decimals = Math.max(2, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
  // Many times quicker than `toPrecision`, and as short while the power of ten is exact.
  const power = EXACT_POWERS.at(decimals);
  return power ? Math.round(value * power) / power : Number(value.toPrecision(digits));
}

export function numberColumn(name: string, values: ArrayLike<number | null>, digits: number = 7): NumberColumn {
  return { type: 'number', name: shorten(name), values: Array.from(values, (value) => pack(value, digits)) };
}

export function textColumn(name: string, values: readonly string[], most: number = LONGEST_TEXT): TextColumn {
  return { type: 'text', name: shorten(name), values: values.map((value) => shorten(value, most)) };
}

export function clusterColumn(
  name: string,
  assignment: ClusteringResult['assignment'],
  categories: readonly Category[],
): CategoryColumn {
  const values = assignment.map((cluster) => (cluster === NOISE ? categories.length - 1 : cluster));
  return { type: 'category', meaning: 'cluster', name, categories, values };
}

/** Its categories are in the order of their first rows. An empty label is unknown. */
export function classColumn(name: string, labels: readonly string[]): CategoryColumn {
  const counts = new Map<string, number>();
  for (const label of labels) if (label !== '') counts.set(label, (counts.get(label) ?? 0) + 1);
  const marks = marksFor([...counts.values()]);
  const positions = new Map([...counts.keys()].map((label, position) => [label, position]));
  const categories = [...counts.keys()].map((label, position) => ({ label: shorten(label), mark: marks[position] }));
  const values = labels.map((label) => positions.get(label) ?? null);
  return { type: 'category', meaning: 'class', name: shorten(name), categories, values };
}

const BANDS = [
  { share: 0.001, mark: { colour: 'band0', shape: 0, scale: 2.6 } },
  { share: 0.01, mark: { colour: 'band1', shape: 0, scale: 1.9 } },
  { share: 0.05, mark: { colour: 'band2', shape: 0, scale: 1.4 } },
  { share: 0.2, mark: { colour: 'band3', shape: 0, scale: 1 } },
];

interface Scores {
  /** Those of all rows, which set the bands. */
  readonly all: readonly (number | null)[];
  readonly shown: readonly (number | null)[];
  readonly inverted?: boolean;
}

/** Scores in bands by quantile. On an even scale, one extreme score would make all the others look alike. */
export function bandColumn(name: string, { all, shown, inverted = false }: Scores): CategoryColumn {
  const sign = inverted ? 1 : -1;
  const known = all.filter((score): score is number => score !== null && !Number.isNaN(score));
  const sorted = new Float64Array(known).map((score) => sign * score).sort();
  const bands = BANDS.map(({ share, mark }) => {
    // Ties stay together, and the top band is never empty.
    const limit = Math.max(
      sorted[Math.floor(share * sorted.length)],
      sorted.find((key) => key > sorted[0]) ?? -Infinity,
    );
    return { limit, mark, count: lowerBound(sorted, limit) };
  }).filter(({ count }, at, all) => count > (all[at - 1]?.count ?? 0));
  const categories = bands.map(({ limit, mark, count }) => ({
    label: `${inverted ? 'below' : 'above'} ${formatNumber(sign * limit)} (top ${formatCount(count)})`,
    mark,
  }));
  const bandOf = (score: number): number => bands.filter(({ limit }) => !(sign * score < limit)).length;
  return {
    type: 'category',
    meaning: 'band',
    hidden: true,
    name: shorten(name),
    categories: [...categories, { label: bands.length > 0 ? 'the rest' : 'all', mark: NEUTRAL_MARK }],
    values: shown.map((score) => (score === null ? null : bandOf(score))),
  };
}
