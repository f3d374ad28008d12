import { KddError, type Place } from '@kdd/core';
import * as z from 'zod';
import { MODEL_FORMAT, MODEL_VERSION, type ModelContent } from './model.js';

export const REFIT = 'Fit and save the model again, with -model.out.';

/** Checks a model that may have come from anywhere. Filters check their own state, and options their values. */
export function checkModel(value: unknown, place?: Place): ModelContent {
  const refuse = (problem: string, remedy: string): KddError => new KddError('KDD_STORAGE', problem, { place, remedy });
  const { format, version, features } = Object(value) as Partial<Record<keyof ModelContent, unknown>>;
  if (value instanceof Promise) throw refuse('The model is a promise.', 'Put await before it.');
  if (format !== MODEL_FORMAT) {
    const remedy = place
      ? 'Name a file that -model.out wrote.'
      : "Take one from a KDDTask's report.model(), or from loadModel.";
    throw refuse('This is not a kdd model.', remedy);
  }
  if (typeof version === 'number' && version > MODEL_VERSION) {
    throw refuse(`The model has format version ${version}; this kdd reads up to ${MODEL_VERSION}.`, 'Upgrade kdd.');
  }
  const { error } = modelSchema(Array.isArray(features) ? features.length : 0).safeParse(value);
  if (error) throw refuse(`The model is damaged at ${error.issues[0].path.join('.')}.`, REFIT);
  return value as ModelContent;
}

function modelSchema(dimensions: number): z.ZodType {
  const recipe = z.object({ kind: z.string(), name: z.string(), options: z.record(z.string(), z.unknown()) });
  const vector = z
    .object({ indices: z.array(z.int().min(0).lt(dimensions)), values: z.array(z.number()) })
    .refine(
      ({ indices, values }) =>
        indices.length === values.length && indices.every((index, at) => at === 0 || index > indices[at - 1]),
    );
  const cluster = z.object({
    size: z.int().min(0),
    mean: z.array(z.number()).length(dimensions).optional(),
    centroid: vector.optional(),
    weights: vector.optional(),
  });
  return z.object({
    version: z.literal(MODEL_VERSION),
    input: z.object({
      type: z.enum(['dense', 'sparse', 'bits', 'documents', 'strings']),
      features: z.union([z.array(z.string()), z.int().min(0)]),
      fillValues: z.array(z.number()).optional(),
      columns: z.array(z.object({ name: z.string(), role: z.string() })).optional(),
    }),
    filters: z.array(z.object({ filter: recipe.extend({ kind: z.literal('filter') }) })),
    features: z.array(z.string()),
    algorithm: recipe.extend({ kind: z.literal('algorithm') }),
    fit: z.object({ kind: z.literal('clustering'), clusters: z.array(cluster).min(1) }),
  });
}
