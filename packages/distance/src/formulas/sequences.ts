import { distance as editsOfCodeUnits } from 'fastest-levenshtein';
import { onStrings, onWholeRows } from '../binding.js';
import { METRIC, type DistanceFunction } from '../distance-function.js';

const SURROGATE = /[\ud800-\udfff]/;

export function levenshtein(): DistanceFunction {
  return { ...METRIC, bind: onStrings(editsOfCharacters) };
}

/** The library counts UTF-16 units, of which an emoji has two, so such strings are first spelled with one a character. */
function editsOfCharacters(a: string, b: string): number {
  if (!SURROGATE.test(a) && !SURROGATE.test(b)) return editsOfCodeUnits(a, b);
  const units = new Map<string, string>();
  const unitOf = (character: string): string => {
    const unit = units.get(character) ?? String.fromCharCode(units.size);
    units.set(character, unit);
    return unit;
  };
  return editsOfCodeUnits(Array.from(a, unitOf).join(''), Array.from(b, unitOf).join(''));
}

/** `bandSize` is how far the alignment may leave the diagonal: steps from 1 on, below that a share of the length. */
export function dynamicTimeWarping(bandSize: number = Infinity): DistanceFunction {
  let costs = new Float64Array(0);
  return onWholeRows((x, i, y, j, length) => {
    const band = bandSize >= 1 ? Math.floor(bandSize) : Math.ceil(bandSize * length);
    if (costs.length <= length) costs = new Float64Array(length + 1);
    // One row of the table: costs[t] aligns the first s values of x with the first t of y.
    costs.fill(Infinity);
    costs[0] = 0;
    for (let s = 1; s <= length; s++) {
      const first = Math.max(1, s - band);
      let diagonal = costs[first - 1];
      costs[first - 1] = Infinity;
      for (let t = first, last = Math.min(length, s + band); t <= last; t++) {
        const difference = x[i + s - 1] - y[j + t - 1];
        const cheapest = Math.min(diagonal, costs[t], costs[t - 1]);
        diagonal = costs[t];
        costs[t] = cheapest + difference * difference;
      }
    }
    return Math.sqrt(costs[length]);
  });
}
