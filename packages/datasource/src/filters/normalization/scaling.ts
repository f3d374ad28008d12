import { featureNamesOf, inputError, KddError, plural, quote, type Bundle, type RunContext } from '@kdd/core';
import * as z from 'zod';
import { alignFeatures, countOf, featuresOf, featuresSchema, type Features } from '../features.js';
import { densify, forEachStored, mapStored, vectorsOf, withValues, type ValueColumn } from '../vectors.js';

/** Feature j becomes (x − centres[j]) / spreads[j]. */
export interface Scaling {
  readonly features: Features;
  readonly centres: readonly number[];
  readonly spreads: readonly number[];
}

export const scalingSchema: z.ZodType<Scaling> = z
  .object({ features: featuresSchema, centres: z.array(z.number()), spreads: z.array(z.number().positive()) })
  .refine(
    ({ features, centres, spreads }) => centres.length === countOf(features) && spreads.length === centres.length,
    'each feature needs a centre and a spread',
  );

/** A feature's finite values: those listed, which the receiver may reorder, and this many zeros. */
export interface Sample {
  readonly values: Float64Array;
  readonly zeros: number;
}

export type Estimate = readonly [centre: number, spread: number];

type Context = RunContext & { readonly bundle: Bundle };

/** Estimates each feature's centre and spread. A constant feature is divided by 1. */
export async function fitScaling(
  estimate: (sample: Sample) => Estimate,
  { bundle, forEach }: Context,
): Promise<Scaling> {
  const data = withValues(vectorsOf(bundle));
  const sampleOf = samplerOf(data);
  const centres: number[] = [];
  const spreads: number[] = [];
  await forEach('Measuring features', data.dimensions, (feature) => {
    const sample = sampleOf(feature);
    const [centre, spread] = sample.values.length > 0 ? estimate(sample) : [0, 1];
    if (!Number.isFinite(centre) || !Number.isFinite(spread)) {
      throw inputError(`The values of feature ${quote(featureNamesOf(data)[feature])} are too large to scale.`, {
        place: { file: bundle.source.name },
        remedy: 'If a huge number stands for a missing value, remove it.',
      });
    }
    centres.push(centre);
    spreads.push(spread || 1);
  });
  return { features: featuresOf(data), centres, spreads };
}

/** A scaling that the user gave through `flags`, with one entry per feature or one for all. */
export function givenScaling(estimates: readonly Estimate[], flags: string, bundle: Bundle): Scaling {
  const data = vectorsOf(bundle);
  if (estimates.length !== 1 && estimates.length !== data.dimensions) {
    const problem = `${flags} have ${estimates.length} values each, but the data has ${plural(data.dimensions, 'feature')}.`;
    throw new KddError('KDD_PARAMETER', problem, { remedy: 'Give one per feature, or one for all.' });
  }
  const all = Array.from({ length: data.dimensions }, (_, feature) => estimates[feature % estimates.length]);
  return {
    features: featuresOf(data),
    centres: all.map(([centre]) => centre),
    spreads: all.map(([, spread]) => spread || 1),
  };
}

export function applyScaling(_options: unknown, context: Context & { readonly state: Scaling }): Bundle {
  const { features, centres, spreads } = context.state;
  const aligned = alignFeatures(context.bundle, features).data;
  const data = centres.every((centre) => centre === 0)
    ? withValues(aligned)
    : densify(aligned, 'Shifting the features', context);
  return {
    ...context.bundle,
    data: mapStored(data, (value, feature) => (value - centres[feature]) / spreads[feature]),
  };
}

export function rangeOf({ values, zeros }: Sample): readonly [least: number, most: number] {
  let least = zeros > 0 ? 0 : Infinity;
  let most = zeros > 0 ? 0 : -Infinity;
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return [least, most];
}

function samplerOf(column: ValueColumn): (feature: number) => Sample {
  const { size, dimensions } = column;
  if (column.type === 'dense') {
    const values = new Float64Array(size);
    return (feature) => {
      for (let id = 0; id < size; id++) values[id] = column.values[id * dimensions + feature];
      return { values: finitePart(values), zeros: 0 };
    };
  }
  const starts = new Uint32Array(dimensions + 1);
  for (const feature of column.indices) starts[feature + 1]++;
  for (let feature = 0; feature < dimensions; feature++) starts[feature + 1] += starts[feature];
  const next = starts.slice();
  const byFeature = new Float64Array(column.values.length);
  forEachStored(column, (value, feature) => (byFeature[next[feature]++] = value));
  return (feature) => {
    const stored = byFeature.subarray(starts[feature], starts[feature + 1]);
    return { values: finitePart(stored), zeros: size - stored.length };
  };
}

/** Moves the finite values to the front, and returns that part. */
function finitePart(values: Float64Array): Float64Array {
  let kept = 0;
  for (let at = 0; at < values.length; at++) if (Number.isFinite(values[at])) values[kept++] = values[at];
  return values.subarray(0, kept);
}
