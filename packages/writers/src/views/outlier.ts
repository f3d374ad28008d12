import { plural, rowName, type OutlierResult } from '@kdd/core';
import { alignColumns, formatName, formatNumber } from './layout.js';
import type { ResultView } from './view.js';

const OUTLIERS_SHOWN = 10;

export const outlierView: ResultView<OutlierResult> = {
  headline: ({ ranks, scoreName, inverted }) =>
    `${plural(countRanked(ranks), 'row')} ranked by ${scoreName}${inverted ? ', where low is outlying' : ''}`,

  details({ ranks, scores }, { source }) {
    const { classLabels } = source;
    const rows = rowsByRank(ranks, OUTLIERS_SHOWN).map((row) => [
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

const countRanked = (ranks: OutlierResult['ranks']): number =>
  ranks.reduce<number>((count, rank) => count + Number(rank !== null), 0);

function rowsByRank(ranks: OutlierResult['ranks'], most: number = Infinity): number[] {
  const rows = new Array<number>(Math.min(most, countRanked(ranks)));
  ranks.forEach((rank, row) => rank !== null && rank <= most && (rows[rank - 1] = row));
  return rows;
}
