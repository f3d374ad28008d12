import { createBundle, type Bundle, type SparseColumn } from '@kdd/core';
import { LF, skipBlanks, SPACE, TAB } from '../bytes/ascii.js';
import { decodeUtf8 } from '../bytes/buffers.js';
import { RecentTexts } from '../bytes/recent-texts.js';
import { passingBlocks } from '../bytes/text.js';
import { vectorTypeOption, withVectorType } from '../elki/line-options.js';
import type { Format } from '../format.js';
import type { Input } from '../input.js';
import { defineParser } from '../parser.js';
import { noRows } from '../table/read-table.js';
import { PairRows } from './pair-rows.js';
import { withSparseRecords } from './sparse-records.js';

const HASH = 0x23;

/** LIBSVM and SVMlight files. */
export const LibSVMFormatParser = defineParser({
  name: 'LibSVMFormatParser',
  summary: 'Reads lines of a class label and index:value pairs, as LIBSVM and SVMlight write them.',
  description: 'Indexes must rise, and are not shifted: index 1 is feature 1, counted from 0. A # starts a comment.',
  options: { vectorType: vectorTypeOption },
  parse: async ({ vectorType }, { input }) => withVectorType(await readLibsvm(input), vectorType),
});

export const libsvmFormat: Format<unknown> = {
  extensions: ['libsvm', 'svm', 'svmlight'],
  matchesText(sample) {
    const rows = sample
      .split('\n', 200)
      .map((line) => line.slice(0, 400).split('#')[0].trim().split(/\s+/))
      .filter(([first]) => first !== '');
    const entries = rows.flatMap((fields) => fields.slice(1));
    const pairs = entries.filter((entry) => /^(\d+|qid):[^:,;]*$/.test(entry));
    const isTimetable =
      pairs.every((pair) => /^[0-2]?\d:[0-5]\d$/.test(pair)) && rows[0]?.slice(1).some((cell) => !cell.includes(':'));
    return pairs.length > 0.75 * entries.length && !isTimetable && !rows.some(([first]) => /[,;]\d+:/.test(first));
  },
  read: readLibsvm,
};

async function readLibsvm(input: Input): Promise<Bundle> {
  return withSparseRecords(await readRows(input), 'class', () => readRows(input));
}

async function readRows(input: Input): Promise<Bundle<SparseColumn>> {
  const rows = new PairRows({ file: input.name, separator: ' ', firstIndex: 0, bytes: input.size });
  const classLabels: string[] = [];
  const labels = new RecentTexts();
  let line = 0;
  for await (const block of passingBlocks(await input.text())) {
    let comment = block.indexOf(HASH);
    for (let next = 0; next < block.length;) {
      const start = skipBlanks(block, next);
      next = block.indexOf(LF, start) + 1;
      line++;
      if (comment >= 0 && comment < start) comment = block.indexOf(HASH, start);
      const end = comment >= 0 && comment < next ? comment : next - 1;
      if (start === end) continue;
      let at = endOfField(block, start, end);
      const label = labels.decode(block, start, at);
      const labelled = !label.includes(':');
      at = labelled ? skipBlanks(block, at) : start;
      if (block[at] === 'q'.charCodeAt(0) && decodeUtf8(block, at, at + 4) === 'qid:') at = endOfField(block, at, end);
      classLabels.push(labelled ? label : '');
      rows.addRow(block, at, end, line);
    }
  }
  if (classLabels.length === 0) throw noRows(input.name);
  return createBundle(rows.finish(rows.dimensions), {
    name: input.name,
    format: 'LIBSVM',
    classLabels: classLabels.some((label) => label !== '') ? classLabels : undefined,
    lines: rows.lines.finish(),
  });
}

function endOfField(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== SPACE && bytes[at] !== TAB) at++;
  return at;
}
