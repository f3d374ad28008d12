import { inputError, KddError, listSome, quote, type Logger, type Result } from '@kdd/core';
import type { Algorithm, Relation } from '@kdd/database';
import { openModel } from './model-file.js';
import { fitOf, type Model, type ModelContent, type Training } from './model.js';

/** What each algorithm starts from on the first batch: the model's result, as if it were that of the batch before. */
export type Resumption = (relation: Relation, training: Training, logger: Logger) => Result[];

export async function resume(from: Model | string, algorithms: readonly Algorithm[]): Promise<Resumption> {
  const model = await openModel(from);
  const fitted = model.algorithm.name;
  const other = algorithms.find(({ definition }) => definition.name !== fitted)?.definition.name;
  if (other !== undefined) {
    throw new KddError('KDD_PARAMETER', `The model is one of ${fitted}, from which ${other} cannot resume.`, {
      remedy: `Use -algorithm ${fitted}.`,
    });
  }
  const fit = fitOf(model);
  return (relation, training, logger) => {
    compareFeatures(model, relation, logger);
    compareFilters(model, training, logger);
    return algorithms.map(() => fit);
  };
}

/** Terms come and go from batch to batch. A table's columns should not. */
function compareFeatures({ features }: ModelContent, { data, featureNames, source }: Relation, { warn }: Logger): void {
  if (data.type !== 'dense') return;
  const known = new Set(features);
  const added = featureNames.filter((name) => !known.has(name));
  if (added.length === featureNames.length) {
    throw inputError(`The rows have none of the model's features: ${quoteSome(features)}.`, {
      place: { file: source.name },
      remedy: 'Give the columns the same names, and use the same -dbc.filter, as for the model.',
    });
  }
  if (added.length > 0) warn(`The model does not know ${quoteSome(added)}, where its centres start at 0.`);
}

function compareFilters({ filters }: ModelContent, { fitted }: Training, { warn }: Logger): void {
  const listed = (names: readonly string[]): string => names.join(', ') || 'no filter';
  const before = listed(filters.map(({ filter }) => filter.name));
  const now = listed(fitted.filter(({ filter }) => !filter.selectsRows).map(({ filter }) => filter.definition.name));
  if (before === now) return;
  warn(
    `The model's rows went through ${before}, but these through ${now}, so its centres may be in other units. ` +
      'Give the same -dbc.filter.',
  );
}

const quoteSome = (names: readonly string[]): string => listSome(names.map((name) => quote(name)));
