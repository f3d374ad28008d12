/** One file or stream, as a parser gets it: unpacked, and readable any number of times. */
export interface Input {
  /** The file as the user named it, or "standard input". */
  readonly name: string;
  /** In lower case, without the dot and without a final `.gz`. Empty if there is none. */
  readonly extension: string;
  /** The number of bytes, unless they are packed or come through a pipe. */
  readonly size?: number;
  /** The first bytes: 4,096 at least, unless the input is shorter. */
  readonly head: Uint8Array;
  /** All the bytes from the start, in pieces. Iterating reports progress, and stops when the run is aborted. */
  bytes(): AsyncIterable<Uint8Array>;
  /** All the bytes at once, for a format that cannot be streamed. */
  whole(): Promise<Uint8Array>;
  /**
   * The bytes from `start` up to `end`, in memory of their own. Only a file that is not packed offers this.
   * @internal
   */
  readonly slice?: (start: number, end: number) => Uint8Array<ArrayBuffer>;
  /** The input as text. It refuses binary data. */
  text(): Promise<TextInput>;
}

/** A line of text, without its line break. */
export interface Line {
  readonly text: string;
  /** Counted from 1. */
  readonly line: number;
}

/** An input's text, whatever its encoding was: without a byte-order mark, and with every line ending in LF. */
export interface TextInput {
  /** The first lines, whole, for telling the format. */
  readonly sample: string;
  /** @internal The text from the start as UTF-8, in blocks of whole lines. */
  blocks(): AsyncIterable<Uint8Array>;
  /** Every line from the start, blank ones too, in runs. */
  lines(): AsyncIterable<readonly Line[]>;
}
