import { MEASURES, type Result } from '@kdd/core';

/** Marks the best result of each kind in a sweep, by the most telling measure that any of them has. */
export function markBest(results: readonly Result[]): Result[] {
  const winners = new Map<Result, string>();
  for (const kind of new Set(results.map((result) => result.kind))) {
    const swept = results.filter((result) => result.kind === kind && result.swept);
    for (const [key, { better }] of MEASURES) {
      const score = ({ evaluation }: Result): number => (evaluation?.[key] ?? NaN) * (better === 'low' ? -1 : 1);
      const scored = swept.filter((result) => !Number.isNaN(score(result)));
      if (!better || scored.length === 0) continue;
      winners.set(
        scored.reduce((best, result) => (score(result) > score(best) ? result : best)),
        key,
      );
      break;
    }
  }
  return results.map((result) => (winners.has(result) ? { ...result, bestBy: winners.get(result) } : result));
}
