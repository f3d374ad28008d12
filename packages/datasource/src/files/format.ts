import type { Bundle, RunContext } from '@kdd/core';
import type { Input } from './input.js';
import type { ColumnOptions } from './table/column-options.js';

/** A format that the default parser knows. Signatures are tried first, then extensions, then the text. */
export interface Format<Options = ColumnOptions> {
  /** In lower case, without the dot. */
  readonly extensions?: readonly string[];
  /** Whether the first bytes carry the signature of this binary format. */
  matchesBytes?(input: Input): boolean;
  /** Whether the first lines can only be of this format. */
  matchesText?(sample: string): boolean;
  read(input: Input, options: Options, context: RunContext): Promise<Bundle>;
}

export async function detectFormat<Options>(
  input: Input,
  formats: readonly Format<Options>[],
): Promise<Format<Options> | undefined> {
  const known =
    formats.find((format) => format.matchesBytes?.(input)) ??
    formats.find(({ extensions }) => extensions?.includes(input.extension));
  if (known) return known;
  const { sample } = await input.text();
  return formats.find((format) => format.matchesText?.(sample));
}
