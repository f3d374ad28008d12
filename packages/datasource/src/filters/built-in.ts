export { DropDuplicatesFilter } from './cleaning/drop-duplicates.js';
export { DropNaNFilter, NoMissingValuesFilter } from './cleaning/drop-rows.js';
export { FixedDBIDsFilter } from './fixed-ids.js';
export { InverseDocumentFrequencyNormalization } from './normalization/inverse-document-frequency.js';
export { LengthNormalization } from './normalization/length.js';
export { AttributeWiseMADNormalization } from './normalization/median-absolute-deviation.js';
export { AttributeWiseMinMaxNormalization } from './normalization/min-max.js';
export { SublinearTermFrequencyNormalization } from './normalization/sublinear-term-frequency.js';
export { AttributeWiseVarianceNormalization } from './normalization/variance.js';
export { ByLabelFilter } from './selection/by-label.js';
export { RandomSamplingStreamFilter } from './selection/random-sampling.js';
export { ShuffleObjectsFilter } from './selection/shuffle.js';
export { TermVectors } from './text/term-vectors.js';
export {
  FirstNEigenPairFilter,
  LimitEigenPairFilter,
  PercentageEigenPairFilter,
} from './transform/eigenpair-filters.js';
export { NumberVectorFeatureSelectionFilter } from './transform/feature-selection.js';
export { GlobalPrincipalComponentAnalysisTransform } from './transform/pca.js';
export { ClassLabelFilter, ExternalIDFilter } from './typeconversions/label-roles.js';
export { OneHotEncoding } from './typeconversions/one-hot.js';
export { SparseVectorFieldFilter } from './typeconversions/sparse-vector-field.js';
