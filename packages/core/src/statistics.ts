/** The sum, taken in order. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The arithmetic mean; NaN of no values. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The positions of the `count` largest values, largest first; the earlier position wins a tie. For small counts. */
export function positionsOfLargest(values: ArrayLike<number>, count: number): number[] {
  const best: number[] = [];
  let toBeat = NaN;
  for (let position = 0; position < values.length; position++) {
    if (values[position] <= toBeat) continue;
    let slot = best.length;
    while (slot > 0 && values[position] > values[best[slot - 1]]) slot--;
    if (slot >= count) continue;
    best.splice(slot, 0, position);
    if (best.length > count) best.pop();
    if (best.length === count) toBeat = values[best[count - 1]];
  }
  return best;
}

/** The first position in rising values that holds `value` or more; their length if none does. */
export function lowerBound(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
