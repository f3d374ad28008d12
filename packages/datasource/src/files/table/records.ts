import type { ColumnRole } from '@kdd/core';
import { isMissing, markShownBy, plainSpelling, type DecimalMark } from './numbers.js';
import type { Profile } from './profile.js';
import { textOf, type Table } from './table.js';

/** The words for a missing value that pandas knows. Any other would turn a column of numbers into text. */
const WIDELY_MISSING = /^(NA|N\/A|n\/a|#N\/A|<NA>|NaN|nan|NULL|null|None)$/;

/** Whether output spells the cells of a column as numbers. Ids and classes stay as they were written. */
export function holdsNumbers(role: ColumnRole, { kind }: Profile): boolean {
  return role === 'feature' || (kind === 'numbers' && (role === 'label' || role === 'ignored'));
}

/** A table's rows for output with commas between cells, in which numbers need decimal points and no grouping. */
export function recordsOf(
  table: Table,
  numeric: readonly boolean[],
  mark: DecimalMark | undefined,
): () => AsyncGenerator<string[][]> {
  return async function* () {
    for await (const run of table.rows()) {
      yield run.map(({ cells }) =>
        numeric.map((isNumeric, column) => {
          const cell = cells[column];
          return isNumeric && typeof cell === 'string' ? respelled(cell, mark) : textOf(cell);
        }),
      );
    }
  };
}

function respelled(cell: string, known: DecimalMark | undefined): string {
  const text = cell.trim();
  if (isMissing(text)) return WIDELY_MISSING.test(text) ? text : '';
  const mark = known ?? markShownBy(text) ?? 'point';
  return (mark === 'either' ? undefined : plainSpelling(text, mark)) ?? cell;
}
