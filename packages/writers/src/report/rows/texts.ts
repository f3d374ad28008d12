import type { RunContext } from '@kdd/core';
import type { BatchReport } from '../../report.js';

/** The start of each given row's document, if the input is a table with text or a list of strings. */
export async function textsOf(
  { source, relation }: BatchReport,
  rows: readonly number[],
  { longest, context }: { readonly longest: number; readonly context: RunContext },
): Promise<Map<number, string>> {
  const texts = new Map<number, string>();
  const wanted = new Set(rows);
  const keep = (row: number, text: string): void => {
    // One character more tells whoever shortens it that there was more.
    if (wanted.has(row)) texts.set(row, text.trim().slice(0, longest + 1));
  };
  if (relation?.data.type === 'strings') relation.data.values.forEach((text, id) => keep(relation.rows[id], text));

  const { records, columns = [] } = source;
  const cells = columns
    .filter(({ role }) => role === 'text')
    .map(({ name }) => records?.header.indexOf(name) ?? -1)
    .filter((cell) => cell >= 0);
  if (!records || cells.length === 0) return texts;
  let row = 0;
  for await (const run of records.read()) {
    for (const record of run) keep(row++, cells.map((cell) => record[cell]).join(' '));
    await context.checkpoint();
  }
  return texts;
}
