import type { Argument, Options } from '@kdd/parameters';
import type { Registry } from '@kdd/task';
import type { Terminal } from './terminal.js';

/** What a command is called with. */
export interface Invocation {
  /** The words after the command's name, by their names in its usage. */
  readonly positionals: Readonly<Record<string, string | undefined>>;
  /** The options, in the order typed. */
  readonly given: readonly Argument[];
  readonly registry: Registry;
  readonly terminal: Terminal;
}

export interface Command {
  /** In yargs' notation: `describe <name>`. */
  readonly usage: string;
  readonly summary: string;
  readonly options: Options;
  readonly run: (invocation: Invocation) => Promise<void>;
}
