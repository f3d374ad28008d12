import { defineFilter } from '../filter.js';
import { forEachStored, mapStored, vectorsOf, withValues } from '../vectors.js';

/** Scales each row to length 1. */
export const LengthNormalization = defineFilter({
  name: 'normalization.instancewise.LengthNormalization',
  summary: 'Scales each row to length 1.',
  description: 'A row of zeros stays as it is.',
  cost: 'Linear in the stored values.',
  apply(_options, { bundle }) {
    const data = withValues(vectorsOf(bundle));
    const squares = new Float64Array(data.size);
    forEachStored(data, (value, _feature, id) => (squares[id] += value * value));
    const lengths = squares.map((square) => Math.sqrt(square) || 1);
    return { ...bundle, data: mapStored(data, (value, _feature, id) => value / lengths[id]) };
  },
});
