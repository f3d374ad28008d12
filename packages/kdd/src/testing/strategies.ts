import { AGNES, LloydKMeans, type Initialization, type Linkage } from '@kdd/clustering';
import { createRandom } from '@kdd/core';
import { EuclideanDistance } from '@kdd/distance';
import { configure, type AnyFactory, type Component, type Option } from '@kdd/parameters';
import { builtIns } from '../built-ins.js';
import { algorithmChecks } from './algorithms.js';
import type { Sample } from './samples.js';
import { demand, demandEqual, type Checks } from './verdicts.js';

const K = 3;
/** Small pages make a tree split, and so use its strategies, on little data. */
const PAGE_BYTES = 1024;

export function initializationChecks(initialization: Initialization, samples: readonly Sample[]): Checks {
  return {
    ...algorithmChecks(LloydKMeans({ k: K, initialization }), samples),

    async [`chooses ${K} different centres, and the same for any seed if it says that it is deterministic`]() {
      const { data } = await samples[0].load();
      const measure = EuclideanDistance().bind(data, data);
      const all = Array.from({ length: data.size }, (_, id) => id);
      const costsTo = async (centre: number, ids: ArrayLike<number> = all): Promise<Float64Array> =>
        Float64Array.from(ids, (id) => measure(centre, id) ** 2);
      const choose = async (seed: number): Promise<Awaited<ReturnType<Initialization['choose']>>> =>
        initialization.choose({ k: K, data, random: createRandom(seed), costsTo, checkpoint: async () => {} });
      const centres = await choose(1);
      const count = 'ids' in centres ? new Set(centres.ids).size : centres.vectors.length;
      demand(count === K, `It chooses ${count}.`);
      if (initialization.deterministic) demandEqual(await choose(2), centres, 'Another seed gives others');
    },
  };
}

export function linkageChecks(linkage: Linkage, samples: readonly Sample[]): Checks {
  return {
    ...algorithmChecks(AGNES({ linkage }), samples),

    async 'is reducible if it says so'() {
      if (!linkage.reducible) return;
      const random = createRandom(1);
      const size = (): number => 1 + random.int(9);
      for (let trial = 0; trial < 200; trial++) {
        const between = random.float();
        const [toA, toB] = [between + random.float(), between + random.float()];
        const merged = linkage.update({ sizeA: size(), sizeB: size(), between })(toA, toB, size());
        demand(merged >= Math.min(toA, toB) * (1 - 1e-12), `Parts at ${toA} and ${toB} merge to one at ${merged}.`);
      }
    },
  };
}

/** The first built-in that takes the strategy, with the strategy in place. */
export function hostOf(strategy: Component): Component | undefined {
  for (const factory of builtIns.components) {
    const { kind, options } = factory.definition;
    const slot = Object.keys(options).find((key) => options[key].choice?.kind.name === strategy.definition.kind.name);
    if (slot === undefined) continue;
    return withSampleValues(factory, {
      ...(kind.name === 'index' && 'pageSize' in options && { pageSize: PAGE_BYTES }),
      [slot]: options[slot].choice?.many ? [strategy] : strategy,
    });
  }
  return undefined;
}

function withSampleValues(factory: AnyFactory, given: object = {}): Component {
  const sampleOf = ({ schema, choice }: Option): unknown =>
    choice?.fallback.length && !schema.safeParse(undefined).success
      ? withSampleValues(choice.fallback[0])
      : [undefined, 0.3, K].find((value) => schema.safeParse(value).success);
  const values = Object.entries(factory.definition.options).map(([key, option]) => [key, sampleOf(option)] as const);
  return configure(factory, { ...Object.fromEntries(values), ...given });
}
