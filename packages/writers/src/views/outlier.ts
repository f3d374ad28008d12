import { plural, rowName, type OutlierResult } from '@kdd/core';
import { alignColumns, formatName, formatNumber } from './layout.js';
import type { ResultView } from './view.js';

const OUTLIERS_SHOWN = 10;

export const outlierView: ResultView<OutlierResult> = {
  headline: ({ ranks, scoreName, inverted }) =>
    `${plural(rowsByRank(ranks).length, 'row')} ranked by ${scoreName}${inverted ? ', where low is outlying' : ''}`,

  details({ ranks, scores }, { source }) {
    const { classLabels } = source;
    const rows = rowsByRank(ranks)
      .slice(0, OUTLIERS_SHOWN)
      .map((row) => [
        String(ranks[row]),
        formatNumber(scores[row] ?? NaN),
        formatName(rowName(source, row)),
        formatName(classLabels?.[row] ?? ''),
      ]);
    return ['', ...alignColumns([['rank', 'score', 'row', classLabels ? 'class' : ''], ...rows])];
  },

  columns: ({ scores, ranks }) => [
    { name: 'score', valueOf: (row) => scores[row] },
    { name: 'rank', valueOf: (row) => ranks[row] },
  ],

  parts: ({ ranks, scores, scoreName }, rowText) => [
    {
      name: `${scoreName} Order`,
      lines: rowsByRank(ranks).map((row) => `${rowText(row)} ${scoreName}=${String(scores[row])}`),
    },
  ],
};

function rowsByRank(ranks: OutlierResult['ranks']): number[] {
  const rows = new Array<number>(ranks.filter((rank) => rank !== null).length);
  ranks.forEach((rank, row) => rank !== null && (rows[rank - 1] = row));
  return rows;
}
