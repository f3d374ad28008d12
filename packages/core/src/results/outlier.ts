import { lowerBound } from '../statistics.js';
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
  const scores = new Float64Array(rows.length).map((_, id) => scoreOf(id));
  const perRow = perInputRow(objects, (id) => scores[id]);
  return {
    kind: 'outlier',
    scoreName,
    scores: perRow,
    inverted,
    ranks: ranksOf(perRow, scores, inverted ? 1 : -1),
    ...(source.ids && { ids: source.ids }),
  };
}

/** Sorts plain numbers and looks each one up, which is several times quicker than sorting ids with a comparator. */
function ranksOf(perRow: OutlierResult['scores'], scores: Float64Array, sign: number): (number | null)[] {
  const keyOf = (score: number): number => (Number.isNaN(score) ? Infinity : sign * score);
  const sorted = scores.map(keyOf).sort();
  const tiesSeen = new Uint32Array(sorted.length);
  return perRow.map((score) => {
    if (score === null) return null;
    const first = lowerBound(sorted, keyOf(score));
    return first + ++tiesSeen[first];
  });
}

/** Whether a result holds outlier scores. */
export const isOutlierResult = (result: Result): result is OutlierResult => result.kind === 'outlier';
