import type { AnyFactory } from '@kdd/parameters';
import { InverseDocumentFrequencyNormalization } from './normalization/inverse-document-frequency.js';
import { LengthNormalization } from './normalization/length.js';
import { SublinearTermFrequencyNormalization } from './normalization/sublinear-term-frequency.js';
import { TermVectors } from './text/term-vectors.js';

export { alignFeatures } from './features.js';
export * from './filter.js';
export { InverseDocumentFrequencyNormalization, LengthNormalization, SublinearTermFrequencyNormalization, TermVectors };

export const filters: readonly AnyFactory[] = [
  InverseDocumentFrequencyNormalization,
  LengthNormalization,
  SublinearTermFrequencyNormalization,
  TermVectors,
];
