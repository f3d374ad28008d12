import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** A repeatable stream of random numbers. */
export interface Random {
  /** Uniform in [0, 1). */
  float(): number;
  /** Uniform over 0, 1, …, bound − 1. */
  int(bound: number): number;
  /** Standard normal. */
  gaussian(): number;
  /** Reorders the values in place. */
  shuffle<T>(values: { length: number; [index: number]: T }): void;
  /** `count` different numbers below `bound`, in random order. */
  sample(bound: number, count: number): number[];
  /** A seed for `createRandom`, to hand a stream of its own to a restart or a thread. */
  nextSeed(): number;
}

/** The stream for a seed. Each list of `labels` gives another, independent one. */
export function createRandom(seed: number, ...labels: readonly (string | number)[]): Random {
  const key = JSON.stringify([seed, ...labels]);
  const generator = xoroshiro128plusFromState([1, 2, 3, 4].map((salt) => hash(key, salt)));
  const float = (): number => uniformFloat64(generator);
  const int = (bound: number): number => uniformInt(generator, 0, bound - 1);
  return {
    float,
    int,
    gaussian: () => Math.sqrt(-2 * Math.log(1 - float())) * Math.cos(2 * Math.PI * float()),
    shuffle(values) {
      for (let last = values.length - 1; last > 0; last--) {
        const other = int(last + 1);
        const value = values[last];
        values[last] = values[other];
        values[other] = value;
      }
    },
    sample(bound, count) {
      // A partial shuffle that stores only the positions it has changed.
      const moved = new Map<number, number>();
      return Array.from({ length: count }, (_, position) => {
        const other = position + int(bound - position);
        const drawn = moved.get(other) ?? other;
        moved.set(other, moved.get(position) ?? position);
        return drawn;
      });
    },
    nextSeed: () => Math.floor(float() * Number.MAX_SAFE_INTEGER),
  };
}

// Neighbouring seeds would otherwise start the generator in neighbouring states, with alike first draws.
function hash(key: string, salt: number): number {
  let state = Math.imul(salt, 0x9e3779b1);
  for (let i = 0; i < key.length; i++) {
    state = Math.imul(state ^ key.charCodeAt(i), 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 15), 0xc2b2ae35);
    state ^= state >>> 13;
  }
  return state;
}
