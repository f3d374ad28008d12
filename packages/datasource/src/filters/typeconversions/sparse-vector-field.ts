import { alignFeatures, featuresOf, featuresSchema } from '../features.js';
import { defineFilter } from '../filter.js';
import { vectorsOf } from '../vectors.js';

/** Fixes the features of sparse vectors, so that later rows get the same ones. */
export const SparseVectorFieldFilter = defineFilter({
  name: 'typeconversions.SparseVectorFieldFilter',
  summary: 'Fixes the features of sparse vectors, so that later rows get the same ones.',
  description: 'ELKI needs it to give sparse vectors one length. Here they have that when read, so it can be left out.',
  cost: 'Linear in the features.',
  state: featuresSchema,
  fit: (_options, { bundle }) => featuresOf(vectorsOf(bundle)),
  apply: (_options, { bundle, state }) => alignFeatures(bundle, state),
});
