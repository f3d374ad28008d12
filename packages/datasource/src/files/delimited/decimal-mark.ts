import { inputError, quote } from '@kdd/core';
import { isMissing, markShownBy, type DecimalMark } from '../table/numbers.js';
import { kindOf } from '../table/profile.js';
import type { Layout, LayoutContext } from './layout.js';

const JUDGED_CELLS = 5000;

/** The decimal mark that the first rows show, if they show one. */
export function findDecimalMark(
  { body, width }: Layout,
  separator: string,
  { file, warn }: LayoutContext,
): DecimalMark | undefined {
  const rows = body.slice(0, Math.ceil(JUDGED_CELLS / width));
  const votes = { point: 0, comma: 0, either: 0 };
  let doubt: { cell: string; line: number; column: number; besideIntegers: boolean } | undefined;
  for (let column = 0; column < width; column++) {
    const cells = rows.map((row) => row.cells[column]?.trim() ?? '');
    const marks = cells.map(markShownBy);
    if (!marks.some(Boolean) || kindOf(cells.filter((cell) => !isMissing(cell))) !== 'numbers') continue;
    for (const mark of marks) if (mark) votes[mark]++;
    const at = marks.indexOf('either');
    const besideIntegers = at >= 0 && cells.some((cell) => /^-?\d{1,3}$/.test(cell));
    if (at >= 0 && (!doubt || besideIntegers)) doubt = { cell: cells[at], line: rows[at].line, column, besideIntegers };
  }
  if (votes.point + votes.comma > 0) return votes.comma > votes.point ? 'comma' : 'point';
  // The builder refuses "1,234" if it is a feature's. "1.234" is in doubt only among semicolons.
  if (!doubt || doubt.cell.includes(',')) return undefined;
  if (separator !== ';') return 'point';
  const remedy = 'Name the decimal mark with -parser.decimal point or -parser.decimal comma.';
  if (doubt.besideIntegers) {
    throw inputError(`${quote(doubt.cell)} is ambiguous: the point may mark decimals or group thousands.`, {
      place: { file, line: doubt.line, column: doubt.column + 1 },
      remedy,
    });
  }
  warn(`The point in ${quote(doubt.cell)} was read as a decimal point, but may group thousands. ${remedy}`);
  return 'point';
}
