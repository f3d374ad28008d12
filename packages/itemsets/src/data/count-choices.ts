/** The ways to choose from `fewest` to `most` of so many items. */
export function countChoices(items: number, fewest: number, most: number): number {
  let total = 0;
  for (let chosen = fewest; chosen <= Math.min(most, items) && total < Infinity; chosen++) {
    let ways = 1;
    for (let k = Math.min(chosen, items - chosen), i = 1; i <= k; i++) ways = (ways * (items - k + i)) / i;
    total += ways;
  }
  return total;
}
