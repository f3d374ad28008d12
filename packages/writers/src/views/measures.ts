import { measureTitle, type Evaluation } from '@kdd/core';
import { formatNumber } from './layout.js';

export const formatMeasure = (value: number): string =>
  Math.abs(value) <= 1 && (value === 0 || Math.abs(value) >= 1e-3) ? value.toFixed(3) : formatNumber(value);

export function evaluationLines(evaluation: Evaluation = {}): string[] {
  const measures = Object.entries(evaluation).map(([key, value]) => `${measureTitle(key)} ${formatMeasure(value)}`);
  return measures.length > 0 ? ['', `Evaluation: ${measures.join(', ')}`] : [];
}
