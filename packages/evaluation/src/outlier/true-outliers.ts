import { listSome, plural, quote, type Logger, type OutlierResult, type Source } from '@kdd/core';
import type { Scores } from './ranking.js';

/** The scores of each class, high being outlying. Rows without a label or a score are left out. */
export type ScoresByClass = ReadonlyMap<string, readonly number[]>;

export function scoresByClass({ scores, inverted }: OutlierResult, { classLabels = [] }: Source): ScoresByClass {
  const classes = new Map<string, number[]>();
  classLabels.forEach((label, row) => {
    const score = scores[row];
    if (label === '' || score === null || Number.isNaN(score)) return;
    if (!classes.has(label)) classes.set(label, []);
    classes.get(label)?.push(inverted ? -score : score);
  });
  return classes;
}

/** Takes the smallest class for the outliers, the first of several. There must be two classes. */
export function againstSmallestClass(classes: ScoresByClass, { note }: Logger): Scores {
  const [smallest, { length }] = [...classes].reduce((a, b) => (b[1].length < a[1].length ? b : a));
  note(`The smallest class, ${quote(smallest)} with ${plural(length, 'row')}, is taken for the true outliers.`);
  return split(classes, (label) => label === smallest);
}

/** Takes the classes that match for the outliers. A pattern that parts nothing costs a warning, not the result. */
export function againstPattern(classes: ScoresByClass, pattern: string, { warn }: Logger): Scores | undefined {
  const expression = new RegExp(pattern);
  const scores = split(classes, (label) => expression.test(label));
  if (scores.positives.length > 0 && scores.negatives.length > 0) return scores;
  const labels = listSome(Array.from(classes.keys(), (label) => quote(label)));
  warn(
    `The scores were not evaluated, as ${quote(pattern)} matches ${scores.positives.length > 0 ? 'every' : 'no'} ` +
      `class. The classes are ${labels}.`,
  );
  return undefined;
}

function split(classes: ScoresByClass, isPositive: (label: string) => boolean): Scores {
  const [positives, negatives]: number[][] = [[], []];
  for (const [label, scores] of classes) {
    const side = isPositive(label) ? positives : negatives;
    for (const score of scores) side.push(score);
  }
  return { positives, negatives };
}
