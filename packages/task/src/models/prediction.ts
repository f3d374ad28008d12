import { inputError, isVectorColumn, type Bundle, type ClusteringResult, type RunContext } from '@kdd/core';
import type { Algorithm } from '@kdd/database';
import {
  alignFeatures,
  requireUsable,
  type Connection,
  type Dataset,
  type Filter,
  type FilteredBundle,
} from '@kdd/datasource';
import { fromRecipe, type Catalog } from '@kdd/parameters';
import { openModel } from './model-file.js';
import { fitOf, requirePredictor, type Model, type ModelContent } from './model.js';

/** The parts of a task that labels the connection's rows by a model. */
export async function predictionStages(
  from: Model | string,
  connection: Connection,
  catalog: Catalog,
): Promise<{ readonly connection: Connection; readonly algorithms: readonly [Algorithm<ClusteringResult>] }> {
  const model = await openModel(from);
  const algorithm = fromRecipe(catalog, model.algorithm) as Algorithm<ClusteringResult>;
  const predict = requirePredictor(algorithm);
  const fit = fitOf(model);
  const fitted = model.filters.map(({ filter, state }) => (fromRecipe(catalog, filter) as Filter).restore(state));

  async function filter(input: Bundle, context: RunContext): Promise<FilteredBundle> {
    let bundle = shapedLikeTraining(input, model);
    for (const step of fitted) bundle = await step.apply(bundle, context);
    requireUsable(bundle);
    if (isVectorColumn(bundle.data)) bundle = alignFeatures(bundle, model.features);
    return { bundle, fitted };
  }

  async function open(context: RunContext): Promise<Dataset> {
    const dataset = await connection.open(context);
    const files = [...(dataset.files ?? []), ...(typeof from === 'string' ? [from] : [])];
    return { ...dataset, files, bundles: () => dataset.bundles() };
  }

  return {
    connection: { ...connection, open, filter },
    algorithms: [{ ...algorithm, run: (context) => predict({ ...context, fit }) }],
  };
}

function shapedLikeTraining(bundle: Bundle, { input }: ModelContent): Bundle {
  const { data, source } = bundle;
  const wasText = input.type === 'documents' || input.type === 'strings';
  if (isVectorColumn(data) && !wasText) return alignFeatures(bundle, input.features);
  if (!isVectorColumn(data) && wasText) return { ...bundle, data: { ...data, type: input.type } };
  throw inputError(
    `The model was fitted on ${wasText ? 'text' : 'numbers'}, but these rows were read as ${wasText ? 'numbers' : 'text'}.`,
    {
      place: { file: source.name },
      remedy: `Name the columns with -columns.${wasText ? 'text' : 'features'}.`,
    },
  );
}
