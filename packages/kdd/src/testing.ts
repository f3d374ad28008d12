import { KddError, messageOf } from '@kdd/core';
import type { Component, MemoryData } from './index.js';
import { checksByKind } from './testing/kinds.js';

/** What the checks may need to know of a component. */
export interface CheckOptions {
  /** Data that it can work on. By default the checks try dense, sparse and bit vectors, strings and documents. */
  readonly data?: MemoryData;
  /** For a parser, which needs it: the path of a small file in its format. */
  readonly file?: string;
}

/** One thing that a component must do. */
export interface Check {
  /** Reads on from the component's name: "leaves its input unchanged". */
  readonly name: string;
  /** Rejects, with the reason, if the component fails. */
  readonly run: () => Promise<void>;
}

/** The checks that a configured component must pass, for a test framework to run one by one. */
export function checksFor(component: Component, options: CheckOptions = {}): Check[] {
  return Object.entries(checksByKind(component, options)).map(([name, check]) => ({ name, run: async () => check() }));
}

/** Runs all checks on a configured component. It rejects with a `KDD_PLUGIN` error that lists those that failed. */
export async function checkComponent(component: Component, options?: CheckOptions): Promise<void> {
  const failures: { readonly name: string; readonly error: unknown }[] = [];
  for (const { name, run } of checksFor(component, options)) {
    await run().catch((error: unknown) => failures.push({ name, error }));
  }
  if (failures.length === 0) return;
  const lines = failures.map(({ name, error }) => `\n- ${name}: ${messageOf(error)}`);
  throw new KddError('KDD_PLUGIN', `${component.definition.name} fails these checks:${lines.join('')}`, {
    cause: failures[0].error,
  });
}
