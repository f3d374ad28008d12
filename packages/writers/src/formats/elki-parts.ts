import { isVectorColumn, measureTitle, otherLabels, printable, vectorAt, type Column, type Result } from '@kdd/core';
import { formatValue } from '@kdd/parameters';
import type { BatchReport, Report } from '../report.js';
import { viewOf } from '../views/index.js';
import type { Part } from '../views/view.js';

const EVALUATION_PARTS = new Map([
  ['clustering', 'Clustering Evaluation'],
  ['outlier', 'Evaluation of Ranking'],
]);

/** The parts of ELKI's folder layout. With several results, each gets a sub-folder, and its parts' names say which. */
export function* elkiParts({ batches, results, settings }: Report, overviewOnly: boolean): Generator<Part> {
  const lines = Object.entries(settings).map(([flag, value]) =>
    `# -${flag} ${printable(formatValue(value ?? ''))}`.trimEnd(),
  );
  yield { name: 'Settings', lines };
  let number = 0;
  for (const batch of batches) {
    const rowText = rowFormatter(batch);
    for (const result of batch.results) {
      const folder = results.length > 1 ? `result_${number++}/` : '';
      for (const parts of [evaluationParts(result), overviewOnly ? [] : viewOf(result).parts(result, rowText)]) {
        for (const { name, lines } of parts) yield { name: folder + name.replace(/[^\p{L}\p{N} _-]/gu, '_'), lines };
      }
    }
  }
}

function evaluationParts({ kind, evaluation }: Result): Part[] {
  if (!evaluation) return [];
  const lines = Object.entries(evaluation).map(([key, value]) => `${measureTitle(key)} ${value}`);
  return [{ name: EVALUATION_PARTS.get(kind) ?? 'Evaluation', lines }];
}

/** `ID=<row from 1> <values> <labels>`. A stream keeps no values. */
function rowFormatter({ source, relation }: BatchReport): (row: number) => string {
  const idOfRow = new Int32Array(source.rowCount).fill(-1);
  relation?.rows.forEach((row, id) => (idOfRow[row] = id));
  const textColumns = [source.ids, source.classLabels, ...otherLabels(source).map(({ values }) => values)];
  return (row) => {
    const values = relation && idOfRow[row] >= 0 ? objectText(relation.data, idOfRow[row]) : '';
    return [`ID=${row + 1}`, values, ...textColumns.map((column) => printable(column?.[row] ?? ''))]
      .filter(Boolean)
      .join(' ');
  };
}

function objectText(data: Column, id: number): string {
  if (!isVectorColumn(data)) return printable(data.values[id]);
  const vector = vectorAt(data, id);
  if (data.type !== 'sparse') return vector.toArray().join(' ');
  const pairs: string[] = [];
  vector.forEachNonZero((feature, value) => pairs.push(`${feature} ${value}`));
  return [pairs.length, ...pairs].join(' ');
}
