/** share × total, without the rounding error that makes 0.07 × 100 more than 7. */
export function shareOf(share: number, total: number): number {
  return Number((share * total).toPrecision(14));
}
