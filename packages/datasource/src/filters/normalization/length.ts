import { bindNorm, distanceOption } from '@kdd/distance';
import { defineFilter } from '../filter.js';
import { requireFinite } from '../usable.js';
import { forEachStored, mapStored, vectorsOf, withValues, type ValueColumn } from '../vectors.js';

/** Scales each row to length 1. */
export const LengthNormalization = defineFilter({
  name: 'normalization.instancewise.LengthNormalization',
  aliases: ['length', 'unit'],
  summary: 'Scales each row to length 1.',
  description: 'A row of zeros stays as it is.',
  cost: 'Linear in the stored values.',
  options: {
    norm: distanceOption({ flag: 'normalization.norm', help: "A row's length is this distance from the origin." }),
  },
  async apply({ norm }, { bundle, forEach, warn }) {
    requireFinite(bundle);
    const data = withValues(vectorsOf(bundle));
    if (!norm.minkowski || norm.minkowski.squared) {
      warn(`${norm.definition.name} is not known to be a norm, so rows divided by it may not have length 1.`);
    }
    // In units of its largest value, no square in a row overflows or vanishes.
    const units = norm.minkowski && !norm.minkowski.squared ? unitsOfExtremeRows(data) : undefined;
    const tame = units ? mapStored(data, (value, _feature, id) => value / units[id]) : data;
    const lengthOf = bindNorm(norm, tame);
    const lengths = new Float64Array(data.size);
    await forEach('Measuring lengths', data.size, (id) => (lengths[id] = lengthOf(id) || 1));
    return { ...bundle, data: mapStored(tame, (value, _feature, id) => value / lengths[id]) };
  },
});

function unitsOfExtremeRows(data: ValueColumn): Float64Array | undefined {
  const largest = new Float64Array(data.size);
  forEachStored(data, (value, _feature, id) => (largest[id] = Math.max(largest[id], Math.abs(value))));
  const isExtreme = (value: number): boolean => value > 1e100 || (value > 0 && value < 1e-100);
  return largest.some(isExtreme) ? largest.map((value) => (isExtreme(value) ? value : 1)) : undefined;
}
