import type { Evaluation } from '@kdd/core';
import { formatNumber } from './layout.js';

const TITLES = new Map([
  ['nmi', 'NMI'],
  ['ari', 'ARI'],
]);

/** What to call a measure before a person. */
export const measureTitle = (key: string): string => TITLES.get(key) ?? key;

export const formatMeasure = (value: number): string =>
  Math.abs(value) <= 1 && !Number.isInteger(value) ? value.toFixed(3) : formatNumber(value);

export function evaluationLines(evaluation: Evaluation = {}): string[] {
  const measures = Object.entries(evaluation).map(([key, value]) => `${measureTitle(key)} ${formatMeasure(value)}`);
  return measures.length > 0 ? ['', `Evaluation: ${measures.join(', ')}`] : [];
}
