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
  const sign = inverted ? 1 : -1;
  const order = Array.from(rows.keys()).sort((a, b) => sign * (scores[a] - scores[b]) || rows[a] - rows[b]);
  const ranks = new Uint32Array(rows.length);
  order.forEach((id, position) => (ranks[id] = position + 1));
  return {
    kind: 'outlier',
    scoreName,
    scores: perInputRow(objects, (id) => scores[id]),
    inverted,
    ranks: perInputRow(objects, (id) => ranks[id]),
    ...(source.ids && { ids: source.ids }),
  };
}

export const isOutlierResult = (result: Result): result is OutlierResult => result.kind === 'outlier';
