import { inspect, isDeepStrictEqual } from 'node:util';
import { isKddError, messageOf } from '@kdd/core';

/** By what each demands. One that fails throws. */
export type Checks = Readonly<Record<string, () => void | Promise<void>>>;

export function demand(holds: boolean, complaint: string | (() => string)): asserts holds {
  if (!holds) throw new Error(typeof complaint === 'string' ? complaint : complaint());
}

export function demandNoFault(fault: string | undefined): void {
  demand(fault === undefined, `${fault}.`);
}

export function demandEqual(actual: unknown, expected: unknown, complaint: string): void {
  demand(isDeepStrictEqual(actual, expected), () => `${complaint} (${firstDifference(actual, expected, '')}).`);
}

function firstDifference(actual: unknown, expected: unknown, path: string): string {
  if (typeof actual === 'object' && typeof expected === 'object' && actual && expected) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
      const [one, other] = [actual, expected].map((value): unknown => Reflect.get(value, key));
      if (!isDeepStrictEqual(one, other)) return firstDifference(one, other, step(path, key));
    }
  }
  const show = (value: unknown): string => inspect(value, { depth: 1, maxArrayLength: 5, breakLength: Infinity });
  return `${path && `${path}: `}${show(actual)} in place of ${show(expected)}`;
}

const step = (path: string, key: string): string =>
  /^\d+$/.test(key) ? `${path}[${key}]` : path ? `${path}.${key}` : key;

export function demandNoNaN(value: unknown, path: string): void {
  demand(!Number.isNaN(value), `${path} is NaN.`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, member] of Object.entries(value)) demandNoNaN(member, step(path, key));
}

/** Whether an error tells the user what to change, as opposed to showing a fault. */
const isRefusal = (error: unknown): boolean => isKddError(error) && error.code !== 'KDD_PLUGIN';

/** Runs a check on awkward input, which the component may refuse with a `KddError`. */
export async function allowingRefusal(input: string, check: () => unknown): Promise<void> {
  try {
    await check();
  } catch (cause) {
    if (!isRefusal(cause)) throw new Error(`On ${input}: ${messageOf(cause)}`, { cause });
  }
}

/** Runs a check on each candidate that the component does not refuse. It must accept one. */
export async function onAccepted<T extends { readonly name: string }>(
  candidates: readonly T[],
  check: (candidate: T) => unknown,
  { firstOnly = false } = {},
): Promise<void> {
  const refusals: unknown[] = [];
  for (const candidate of candidates) {
    try {
      await check(candidate);
      if (firstOnly) return;
    } catch (cause) {
      if (!isRefusal(cause)) throw new Error(`On ${candidate.name}: ${messageOf(cause)}`, { cause });
      refusals.push(cause);
    }
  }
  demand(
    refusals.length < candidates.length,
    () => `It refuses all sample data; give it other options, or \`data\` that it takes. ${messageOf(refusals[0])}`,
  );
}

/** The first candidate that `attempt` is not refused on. */
export async function firstAccepted<T extends { readonly name: string }>(
  candidates: readonly T[],
  attempt: (candidate: T) => unknown,
): Promise<T> {
  let latest = candidates[0];
  await onAccepted(candidates, (candidate) => attempt((latest = candidate)), { firstOnly: true });
  return latest;
}
