const ZERO = 0x30;

/** Cells that follow each other, each ended by `separator`, and fill `target` from its start. */
export interface CellRun {
  readonly target: Float64Array;

  readonly count: number;
  readonly separator: number;
}

/**
 * Reads a run of cells of one to seven digits, and returns where the next cell starts; -1 if one is anything else.
 * A processor cannot predict the length of a cell, so the loop does the same work for every byte.
 */
export function scanWholeNumbers(bytes: Uint8Array, start: number, run: CellRun): number {
  const { target } = run;
  const separator = (run.separator - ZERO) | 0;
  const endSlot = run.count | 0;
  let at = start | 0;
  let value = 0;
  let length = 0;
  for (let slot = 0; slot < endSlot;) {
    const digit = bytes[at++] - ZERO;
    // All ones at the end of a cell, and zero within it.
    const ends = (digit | (9 - digit)) >> 31;
    if (((ends & ((digit ^ separator) | ((length - 1) >> 31))) | (length >> 3)) !== 0) return -1;
    target[slot] = value;
    slot -= ends;
    value = (Math.imul(value, 10) + digit) & ~ends;
    length = (length + 1) & ~ends;
  }
  return at;
}
