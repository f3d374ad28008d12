import {
  clustering,
  inputError,
  isVectorColumn,
  listSome,
  printable,
  type Bundle,
  type ClusteringResult,
  type RunContext,
} from '@kdd/core';
import type { Algorithm, AlgorithmContext } from '@kdd/database';
import {
  alignFeatures,
  fillMissing,
  repeatPipeline,
  type Connection,
  type Filter,
  type FilteredBundle,
} from '@kdd/datasource';
import { componentsIn, fromRecipe, ParameterError, type Catalog } from '@kdd/parameters';
import type { DatasetToLabel } from '../pipeline.js';
import { openModel } from './model-file.js';
import { fitOf, requirePredictor, type InputShape, type Model } from './model.js';

/** The parts of a task that labels the connection's rows by a model. */
export async function predictionStages(
  from: Model | string,
  connection: Connection,
  catalog: Catalog,
): Promise<{ readonly connection: Connection; readonly algorithms: readonly [Algorithm<ClusteringResult>] }> {
  if (componentsIn(connection.options.filters).length > 0) {
    throw new ParameterError([
      { flag: 'dbc.filter', message: 'A model brings its own filters. Leave -dbc.filter out.' },
    ]);
  }
  const model = await openModel(from);
  const algorithm = fromRecipe(catalog, model.algorithm) as Algorithm<ClusteringResult>;
  const predict = requirePredictor(algorithm);
  const fit = fitOf(model);
  const fitted = model.filters.map(({ filter, state }) => (fromRecipe(catalog, filter) as Filter).restore(state));

  async function open(context: RunContext): Promise<DatasetToLabel> {
    const { columns, fillValues } = model.input;
    const expecting = { columns, anyColumns: true, keepsMissing: fillValues !== undefined };
    const dataset = await connection.open({ ...context, expecting });
    const files = [...(dataset.files ?? []), ...(typeof from === 'string' ? [from] : [])];
    return { ...dataset, files, hasFixedFilters: true, bundles: () => dataset.bundles() };
  }

  async function filter(input: Bundle, context: RunContext): Promise<FilteredBundle> {
    const bundle = await repeatPipeline(shapedLike(model.input, input, context), fitted, context);
    return { bundle: isVectorColumn(bundle.data) ? alignFeatures(bundle, model.features) : bundle, fitted };
  }

  async function run(context: AlgorithmContext): Promise<ClusteringResult> {
    // Labelling is no search, so it has no passes to report.
    if (context.relation.size > 0)
      return { ...(await predict({ ...context, fit })), iterations: undefined, stopReason: undefined };
    return clustering(
      context.relation,
      [],
      fit.clusters.map((cluster) => ({ ...cluster, size: 0 })),
    );
  }

  return { connection: { ...connection, open, filter }, algorithms: [{ ...algorithm, run }] };
}

function shapedLike({ type, features, fillValues }: InputShape, bundle: Bundle, { note }: RunContext): Bundle {
  const { data, source } = bundle;
  const wasText = type === 'documents' || type === 'strings';
  if (wasText && !isVectorColumn(data)) return { ...bundle, data: { ...data, type } };
  if (wasText || !isVectorColumn(data)) {
    throw inputError(
      `The model was fitted on ${wasText ? 'text, but no column was read as text' : 'numbers, but these rows were read as text'}.`,
      {
        place: { file: source.name },
        remedy: `Check that the model is the one for these rows, or name the columns with -columns.${wasText ? 'text' : 'features'}.`,
      },
    );
  }
  const aligned = alignFeatures(bundle, features);
  const names = aligned.data.featureNames ?? [];
  if (data.type === 'dense' && names.some((name, at) => name !== data.featureNames?.[at])) {
    const how = data.featureNames ? 'name' : 'position';
    note(`Matched by ${how} to the model's features: ${listSome(names.map((name) => printable(name)))}.`);
  }
  if (!fillValues || aligned.data.type === 'bits' || !aligned.data.values.includes(NaN)) return aligned;
  note('Filled missing cells with the means of the fitted data.');
  return { ...aligned, data: fillMissing(aligned.data, fillValues) };
}
