import { risingRanks } from '../ranks.js';
import { perInputRow, type Result, type RowMapping } from './result.js';

/** How outlying each row is. Lists have one entry per input row, `null` for a row that was left out. */
export interface OutlierResult extends Result {
  readonly kind: 'outlier';
  /** What the score is called: "Local Outlier Factor". */
  readonly scoreName: string;
  /** The method's raw scores. */
  readonly scores: readonly (number | null)[];
  /** True where a low score means outlying. */
  readonly inverted: boolean;
  /** 1 is the strongest outlier. Equal scores go by input order. */
  readonly ranks: readonly (number | null)[];
  readonly ids?: readonly string[];
}

/** Builds an outlier result from each object's score. */
export function outlierScores(
  objects: RowMapping,
  scoreOf: (id: number) => number,
  { scoreName = 'Outlier Score', inverted = false }: { readonly scoreName?: string; readonly inverted?: boolean } = {},
): OutlierResult {
  const { rows, source } = objects;
  const scores = new Float64Array(rows.length);
  for (let id = 0; id < rows.length; id++) scores[id] = scoreOf(id);
  return {
    kind: 'outlier',
    scoreName,
    scores: perInputRow(objects, (id) => scores[id]),
    inverted,
    ranks: ranksOf(objects, scores, inverted ? 1 : -1),
    ...(source.ids && { ids: source.ids }),
  };
}

function ranksOf(objects: RowMapping, scores: Float64Array, sign: number): (number | null)[] {
  const { rows, source } = objects;
  // The keys are by row, so that ties go by input order. Those of rows left out are NaN, which comes last.
  const keys = new Float64Array(source.rowCount).fill(NaN);
  for (let id = 0; id < rows.length; id++) keys[rows[id]] = Number.isNaN(scores[id]) ? Infinity : sign * scores[id];
  const ranks = risingRanks(keys);
  return perInputRow(objects, (id) => ranks[rows[id]] + 1);
}

/** Whether a result holds outlier scores. */
export const isOutlierResult = (result: Result): result is OutlierResult => result.kind === 'outlier';
