import { formatBytes, inputError, KddError, plural, type Column } from '@kdd/core';
import type { Relation } from '@kdd/database';

const MOST_STEPS = 1e12;
const MOST_BYTES = 4e9;

/** For a component's `cost`. */
export const LIMITS = 'Refused past 10¹² steps or 4 GB.';

/** What a run is about to take. A step is one pass of an innermost loop: a few nanoseconds. */
export interface Estimate {
  readonly steps: number;
  readonly bytes?: number;
  /** What to do instead, as a sentence. */
  readonly remedy: string;
}

/** Refuses work that would take hours, or more memory than most machines can spare. */
export function requireAffordable(method: string, relation: Relation, { steps, bytes = 0, remedy }: Estimate): void {
  if (steps <= MOST_STEPS && bytes <= MOST_BYTES) return;
  const excess = [
    steps > MOST_STEPS && `about ${steps.toExponential(1)} steps (the limit is ${MOST_STEPS.toExponential()})`,
    bytes > MOST_BYTES && `${formatBytes(bytes)} (the limit is ${formatBytes(MOST_BYTES)})`,
  ];
  const problem = `${method} on ${plural(relation.size, 'row')} would take ${excess.filter(Boolean).join(' and ')}.`;
  throw new KddError('KDD_LIMIT', problem, { place: { file: relation.source.name }, remedy });
}

/** The steps of one distance: as many as an object has values. */
export function stepsPerDistance(data: Column): number {
  if (data.type === 'dense') return Math.max(1, data.dimensions);
  if (data.type === 'sparse') return Math.max(1, data.values.length / data.size);
  if (data.type === 'bits') return Math.max(1, data.words.length / data.size);
  return Math.max(1, data.values.reduce((total, text) => total + text.length, 0) / data.size);
}

export function requireRows(method: string, { size, source }: Relation, least: number): void {
  if (size >= least) return;
  throw inputError(`${method} needs at least ${plural(least, 'row')}, but the data has ${size}.`, {
    place: { file: source.name },
    remedy: 'Give it more data.',
  });
}
