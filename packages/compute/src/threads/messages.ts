import { isKddError, KddError, messageOf, sharedInt32, type ErrorCode, type Place } from '@kdd/core';

/** Every thread gets all the inputs of a round, and claims one at a time through the `cursor`. */
export interface RoundMessage {
  readonly type: 'round';
  readonly session: number;
  readonly round: number;
  readonly inputs: readonly unknown[];
  readonly cursor: Int32Array;
}

export type ToWorker =
  | { readonly type: 'open'; readonly session: number; readonly job: string; readonly shared: unknown }
  | RoundMessage
  | { readonly type: 'close'; readonly session: number };

export type FromWorker =
  | { readonly type: 'ready' }
  | { readonly type: 'output'; readonly round: number; readonly index: number; readonly output: unknown }
  | { readonly type: 'failure'; readonly round: number; readonly failure: Failure };

/** An error as plain data; a structured clone would lose its class and code. */
export interface Failure {
  readonly problem: string;
  readonly code?: ErrorCode;
  readonly place?: Place;
  readonly remedy?: string;
  readonly stack?: string;
}

export function toFailure(error: unknown): Failure {
  if (isKddError(error)) return { problem: error.problem, code: error.code, place: error.place, remedy: error.remedy };
  return { problem: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
}

export function fromFailure({ problem, code, place, remedy, stack }: Failure): Error {
  return code ? new KddError(code, problem, { place, remedy }) : Object.assign(new Error(problem), { stack });
}

/** How many inputs are claimed: in all, from the front and from the back. */
export const createCursor = (): Int32Array => sharedInt32(3);

/**
 * An input that nobody has claimed; `undefined` when there is none. The calling thread works from the front and the
 * workers from the back, so that round after round each finds much the same rows, in its cache and as it prepared them.
 */
export function claim(
  { cursor, inputs }: Pick<RoundMessage, 'cursor' | 'inputs'>,
  end: 'front' | 'back',
): number | undefined {
  if (Atomics.add(cursor, 0, 1) >= inputs.length) return undefined;
  return end === 'front' ? Atomics.add(cursor, 1, 1) : inputs.length - 1 - Atomics.add(cursor, 2, 1);
}
