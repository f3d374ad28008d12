import { inputError, plural, sharedFloat64, sum, toDense, type Bundle, type DenseColumn } from '@kdd/core';
import { componentOption, option } from '@kdd/parameters';
import * as z from 'zod';
import { alignFeatures, countOf, featuresOf, featuresSchema } from '../features.js';
import { defineFilter } from '../filter.js';
import { fitScaling } from '../normalization/scaling.js';
import { meanAndDeviation } from '../normalization/variance.js';
import { requireFinite } from '../usable.js';
import { densify, mapStored, vectorsOf } from '../vectors.js';
import { eigenPairFilterKind } from './eigenpair-filters.js';
import { MAX_ORDER, principalAxes, requireDecomposable } from './principal-axes.js';

/** Rotates the data onto its principal components, and by default scales each to variance 1. */
export const GlobalPrincipalComponentAnalysisTransform = defineFilter({
  name: 'transform.GlobalPrincipalComponentAnalysisTransform',
  aliases: ['whiten', 'whitening', 'pca'],
  summary: 'Rotates the data onto its principal components, and by default scales each to variance 1.',
  description:
    'The features become PC1, PC2, … by falling population variance, each with its largest loading positive. ' +
    'Components without variance are dropped. The result is dense.',
  reference: 'H. Hotelling: Analysis of a complex of statistical variables into principal components, 1933',
  cost: `rows × features × m + m³, where m, the smaller of rows and features, is at most ${MAX_ORDER}.`,
  options: {
    filter: componentOption('globalpca.filter', {
      kind: eigenPairFilterKind,
      optional: true,
      help: 'Chooses how many components to keep; by default all.',
    }),
    mode: option(
      'globalpca.mode',
      z.enum(['FULL', 'CENTER_ROTATE']).default('FULL'),
      'FULL scales each component to variance 1; CENTER_ROTATE keeps distances.',
    ),
  },
  state: z
    .object({ features: featuresSchema, means: z.array(z.number()), projection: z.array(z.array(z.number())).min(1) })
    .refine(
      ({ features, means, projection }) => [means, ...projection].every(({ length }) => length === countOf(features)),
      'the means and each component need one value per feature',
    ),
  async fit({ filter, mode }, context) {
    const { bundle } = context;
    const data = vectorsOf(bundle);
    requireDecomposable(data);
    requireFinite(bundle);
    const { centres: means } = await fitScaling(meanAndDeviation, context);
    const centred = mapStored(densify(data, 'PCA', context), (value, feature) => value - means[feature]);
    const { variances, axis } = await principalAxes(centred, context);
    if (variances.length === 0) {
      throw inputError('PCA needs rows that differ, and all are equal.', {
        place: { file: bundle.source.name },
        remedy: 'Leave the filter out.',
      });
    }
    const kept = variances.slice(0, Math.max(1, filter?.count(variances) ?? Infinity));
    const projection: number[][] = [];
    await context.forEach('Finding components', kept.length, (rank) => {
      const deviation = mode === 'FULL' ? Math.sqrt(kept[rank]) : 1;
      projection.push(axis(rank).map((loading) => loading / deviation));
    });
    const share = ((100 * sum(kept)) / sum(variances)).toFixed(1);
    const scaled = mode === 'FULL' ? ', each scaled to variance 1' : '';
    context.note(
      `PCA kept ${plural(kept.length, 'component')} of ${plural(data.dimensions, 'feature')}, with ${share}% of the variance${scaled}.`,
    );
    return { features: featuresOf(data), means, projection };
  },
  async apply(_options, { bundle, state: { features, means, projection }, forEach }): Promise<Bundle<DenseColumn>> {
    const aligned = alignFeatures(bundle, features);
    requireFinite(aligned);
    const input = toDense(aligned.data);
    const { size } = input;
    const dimensions = projection.length;
    const values = sharedFloat64(size * dimensions);
    const row = new Float64Array(means.length);
    await forEach('Projecting', size, (id) => {
      for (let feature = 0; feature < row.length; feature++)
        row[feature] = input.values[id * row.length + feature] - means[feature];
      for (let rank = 0; rank < dimensions; rank++) {
        const loadings = projection[rank];
        let score = 0;
        for (let feature = 0; feature < row.length; feature++) score += loadings[feature] * row[feature];
        values[id * dimensions + rank] = score;
      }
    });
    const featureNames = projection.map((_, rank) => `PC${rank + 1}`);
    return { ...bundle, data: { type: 'dense', size, dimensions, featureNames, values } };
  },
});
