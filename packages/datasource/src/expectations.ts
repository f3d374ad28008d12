import type { RunContext, Source } from '@kdd/core';
import type { Parser } from './files/parser.js';

/** What the caller knows about the rows before they are read. A connection may ignore it. */
export interface Expectations {
  /** Let missing cells through as NaN, unless the user has asked to drop them. */
  readonly keepsMissing?: boolean;
  /** Accept a table without features or documents. */
  readonly anyColumns?: boolean;
  /** The columns of an earlier table. Those of the same name get the same role, unless the user chooses roles. */
  readonly columns?: Source['columns'];
}

/** What a connection opens its data with. */
export interface ReadingContext extends RunContext {
  readonly expecting?: Expectations;
  /** The parsers of plugins, by the file extensions that they claim. */
  readonly parsers?: ReadonlyMap<string, () => Parser>;
}
