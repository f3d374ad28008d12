import { ThreadPool } from '@kdd/compute';
import {
  createBundle,
  createRandom,
  createRunContext,
  DenseColumnBuilder,
  sum,
  toSparse,
  type ContextParts,
  type Result,
} from '@kdd/core';
import { Database, type Algorithm } from '@kdd/database';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineInitialization, FirstK, Predefined, RandomlyChosen } from '../initialization/index.js';
import { labelRows } from './by-name.js';
import { Ellipsoidal } from './ellipsoidal.js';
import { shuffledCopy } from './gap.js';
import { SphericalKMeans } from './spherical-k-means.js';

function columnOf(rows: number[][], names?: string[]) {
  const builder = new DenseColumnBuilder(rows[0].length);
  for (const value of rows.flat()) builder.add(value);
  return builder.finish(names);
}

type Extras = ContextParts & { names?: string[]; previous?: Result };

async function fit<R extends Result>(algorithm: Algorithm<R>, rows: number[][], extras: Extras = {}) {
  const warnings: string[] = [];
  const context = createRunContext({
    ...extras,
    logger: { warn: (text) => warnings.push(text), note() {}, debug() {} },
  });
  const database = new Database(createBundle(columnOf(rows, extras.names), { name: 'rows', format: 'test' }));
  const result = await algorithm.run({ ...context, database, relation: database.relation, previous: extras.previous });
  return { ...result, warnings };
}

/** Row i is of topic i mod k, and has noise on all features. */
function topics(seed: number, size: number, k: number, noise = 0.3): number[][] {
  const random = createRandom(seed);
  const value = (own: boolean) => (own ? 1 + random.float() : 0) + noise * random.gaussian();
  return Array.from({ length: size }, (_, id) => Array.from({ length: 3 * k }, (_, j) => value(j % k === id % k)));
}

const unit = (row: number[]) => row.map((x) => x / Math.hypot(...row));
const dot = (a: number[], b: number[]) => sum(a.map((x, j) => x * b[j]));
const isByTopic = (assignment: readonly unknown[], k: number) =>
  new Set(assignment).size === k && assignment.every((cluster, id) => cluster === assignment[id % k]);

const cases = fc.record({
  rows: fc.tuple(fc.nat(), fc.integer({ min: 5, max: 30 })).map(([seed, size]) => topics(seed, size, 3, 1.5)),
  k: fc.integer({ min: 1, max: 5 }),
  s: fc.constantFrom(0, 0.05, 0.14, 0.3, 0.49, 0.4999999, 0.5),
  update: fc.constantFrom('exact' as const, 'alternating' as const),
});

describe('Ellipsoidal', () => {
  it('returns the objective of its model, whose centroids have length 1 and whose weights sum to 1', async () => {
    const property = fc.asyncProperty(cases, async ({ rows, ...options }) => {
      const { clusters, assignment, objective, s } = await fit(Ellipsoidal({ ...options, restarts: 3 }), rows);
      const directions = clusters.map(({ centroid, weights }) => {
        expect(Math.hypot(...centroid.toArray())).toBeCloseTo(1, 10);
        expect(sum(weights.toArray())).toBeCloseTo(1, 10);
        return centroid.toArray().map((c, j) => c * weights.get(j) ** s);
      });
      expect(objective).toBeCloseTo(sum(rows.map((row, id) => dot(unit(row), directions[assignment[id]!]))), 8);
      const best = rows.map((row) => Math.max(...directions.map((direction) => dot(unit(row), direction))));
      expect(objective).toBeCloseTo(sum(best), 6);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it('never lowers the objective', async () => {
    const property = fc.asyncProperty(cases, async ({ rows, ...options }) => {
      let before = -Infinity;
      for (const maxIterations of [1, 2, 3, 4, 0]) {
        const { objective, iterations } = await fit(Ellipsoidal({ ...options, restarts: 1, maxIterations }), rows);
        expect(objective).toBeGreaterThan(before - 1e-9);
        expect(iterations).toBeLessThanOrEqual(maxIterations || Infinity);
        before = objective;
      }
    });
    await fc.assert(property, { numRuns: 20 });
  });

  it('has the closed form for one cluster', async () => {
    const result = await fit(Ellipsoidal({ k: 1, s: 0.25, normalize: false }), [
      [2, 0],
      [0, -1],
    ]);
    expect(result.objective).toBeCloseTo(17 ** 0.25, 12);
    expect(result.clusters[0].weights.get(0)).toBeCloseTo(16 / 17, 12);
    expect(result.clusters[0].centroid.get(1)).toBeCloseTo(-Math.sqrt(1 / 17), 12);
  });

  it.each([0, 0.2, 0.5])('gives each row its own cluster when k = n (s = %s)', async (s) => {
    const { assignment } = await fit(Ellipsoidal({ k: 9, s }), topics(1, 9, 3));
    expect(new Set(assignment).size).toBe(9);
  });

  it('copes with rows that cancel', async () => {
    const { objective, clusters } = await fit(Ellipsoidal({ k: 1 }), [
      [1, 0],
      [-1, 0],
    ]);
    expect([objective, clusters[0].centroid.toArray()]).toEqual([0, [1, 0]]);
  });

  it.each([1e-310, 1e-200, 1e300])('finds the same clusters in values times %s', async (factor) => {
    const rows = topics(2, 30, 3).map((row) => row.map((x) => x * factor));
    for (const options of [{}, { normalize: false }, { normalize: false, update: 'alternating' as const }]) {
      const algorithm = Ellipsoidal({ k: 3, restarts: 5, ...options });
      const [plain, scaled] = [await fit(algorithm, topics(2, 30, 3)), await fit(algorithm, rows)];
      expect(isByTopic(scaled.assignment, 3)).toBe(true);
      expect(scaled.objective / ('normalize' in options ? factor : 1)).toBeCloseTo(plain.objective, 6);
    }
  });

  it('finds many clusters that lie apart', async () => {
    expect(isByTopic((await fit(Ellipsoidal({ k: 25, restarts: 2 }), topics(3, 300, 25, 0.2))).assignment, 25)).toBe(
      true,
    );
  });

  it('tells apart rows that are nearly parallel', async () => {
    const rows = topics(3, 200, 10, 0.1).map((row) => [1e5, ...row]);
    expect(isByTopic((await fit(Ellipsoidal({ k: 10, s: 0, restarts: 20 }), rows)).assignment, 10)).toBe(true);
  });

  it('lets the starts compete on a sample of many rows', async () => {
    const { assignment } = await fit(Ellipsoidal({ k: 2, restarts: 2 }), topics(3, 24_000, 2, 0.1));
    expect(isByTopic(assignment, 2)).toBe(true);
  });

  it('leaves out empty rows, and refuses a k above the distinct rows', async () => {
    const rows = [
      [1, 2],
      [0, 0],
      [3, 6],
      [1, 0],
    ];
    const { assignment, warnings } = await fit(Ellipsoidal({ k: 2, initialization: FirstK() }), rows);
    expect(assignment[1]).toBeNull();
    expect(assignment[0]).toBe(assignment[2]);
    expect(warnings).toEqual([expect.stringContaining('row 2')]);
    await expect(fit(Ellipsoidal({ k: 3 }), rows)).rejects.toThrow('only 2 distinct');
  });

  it('takes start rows as the start and not as data', async () => {
    const { assignment } = await fit(Ellipsoidal({ k: 2, startRows: true }), [
      [0, 9],
      [1, 0],
      [2, 1],
      [1, 3],
    ]);
    expect(assignment).toEqual([null, null, 1, 0]);
  });

  it('chooses the s with the largest gap', async () => {
    const { s, gap = [] } = await fit(Ellipsoidal({ k: 3, s: 'auto', restarts: 2 }), topics(4, 45, 3));
    const best = Math.max(...gap.map((point) => point.gap));
    expect(best).toBeGreaterThan(0.1);
    expect(gap).toContainEqual({ s, gap: best });
  });

  it('shuffles sparse columns without losing an entry', async () => {
    const rows = toSparse(columnOf(topics(5, 30, 3, 0)));
    const problem = { rows, lengths: new Float64Array(30).fill(1), k: 3, maxIterations: 1, threshold: 0 };
    const copy = toSparse(await shuffledCopy(problem, createRandom(1), createRunContext()));
    expect(copy.indices.toSorted()).toEqual(rows.indices.toSorted());
    expect(copy.indices).not.toEqual(rows.indices);
  });

  it('gives the same result on any number of threads', async () => {
    const rows = topics(6, 300, 6, 2);
    const executor = new ThreadPool({ threads: 3 });
    for (const options of [
      {},
      { update: 'alternating' as const },
      { s: 'auto' as const, restarts: 2, maxIterations: 3 },
    ]) {
      const algorithm = Ellipsoidal({ k: 6, restarts: 24, maxIterations: 12, ...options });
      expect(await fit(algorithm, rows, { executor })).toEqual(await fit(algorithm, rows));
    }
    await executor.close();
  });

  it('stops when aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ phase }: { phase: string }) => phase === 'Restarts' && controller.abort();
    const run = fit(Ellipsoidal({ k: 3 }), topics(7, 30, 3), { signal: controller.signal, onProgress });
    await expect(run).rejects.toMatchObject({ code: 'KDD_ABORTED' });
  });

  it('has a model that labels its rows again, whatever the order of the features', async () => {
    const [rows, names] = [topics(8, 40, 3, 1), [...'abcdefghi']];
    const result = await fit(Ellipsoidal({ k: 3, s: 0.2, restarts: 2 }), rows, { names });
    const turned = { ...columnOf(rows.map((row) => row.toReversed())), featureNames: names.toReversed() };
    expect([...(await labelRows(turned, result, async () => {})).clusterOf]).toEqual(result.assignment);
  });
});

describe.each([
  ['exact', Ellipsoidal({ k: 3, initialization: FirstK() })],
  ['alternating', Ellipsoidal({ k: 3, initialization: FirstK(), update: 'alternating' })],
  ['spherical', SphericalKMeans({ k: 3, initialization: FirstK() })],
] as [string, Algorithm<any>][])('a stream (%s)', (_name, algorithm) => {
  const first = () =>
    fit(
      algorithm,
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      { names: [...'abc'] },
    );

  it('keeps identities through changed features, an absent topic and a tiny batch', async () => {
    const rows = [
      [1, 0, 5],
      [0, 4, 0],
      [0, 0, 3],
      [1, 6, 0],
    ];
    const second = await fit(algorithm, rows, { names: [...'dca'], previous: await first() });
    expect(second.assignment).toEqual([0, 2, 0, 2]);
    expect(second.warnings).toEqual([expect.stringContaining('No row is in cluster')]);
    const third = await fit(algorithm, [[0, 0]], { names: [...'ab'], previous: second });
    expect(third.assignment).toEqual([null]);
    const fourth = await fit(algorithm, [[0, 1]], { names: [...'ab'], previous: third });
    expect(fourth.assignment).toEqual([1]);
  });

  it('gives a cluster that lost all its features to a new topic', async () => {
    const next = await fit(
      algorithm,
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      { names: [...'zca'], previous: await first() },
    );
    expect(next.assignment).toEqual([1, 2, 0]);
  });
});

describe('SphericalKMeans', () => {
  it('agrees with a plain loop that normalises neither rows nor first centres', async () => {
    const property = fc.asyncProperty(cases, fc.nat(4), async ({ rows, k }, maxIterations) => {
      let centres = rows.slice(0, k);
      let expected: number[] = [];
      for (let pass = 0; pass < (maxIterations || 100); pass++) {
        const products = rows.map((row) => centres.map((centre) => dot(row, centre)));
        expected = products.map((all) => all.indexOf(Math.max(...all)));
        centres = centres.map((centre, cluster) => {
          const members = rows.filter((_, id) => expected[id] === cluster);
          return members.length ? unit(centre.map((_, j) => sum(members.map((row) => row[j])))) : centre;
        });
      }
      const { assignment } = await fit(SphericalKMeans({ k, maxIterations, initialization: FirstK() }), rows);
      expect(assignment).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  it('keeps the centre of an empty cluster, and warns', async () => {
    const initialization = Predefined({
      means: [
        [1, 1],
        [-1, 0],
      ],
    });
    const { clusters, warnings } = await fit(SphericalKMeans({ k: 2, initialization }), [
      [1, 2],
      [2, 1],
    ]);
    expect([clusters[1].size, clusters[1].centroid.toArray()]).toEqual([0, [-1, 0]]);
    expect(warnings).toHaveLength(1);
  });
});

describe('initialisations', () => {
  const rows = topics(9, 30, 3);
  const firstPass = async (initialization?: ReturnType<typeof FirstK>) =>
    (await fit(SphericalKMeans({ k: 3, maxIterations: 1, initialization }), rows)).assignment;

  it('follow kmeans.seed', async () => {
    expect(await firstPass(RandomlyChosen({ seed: 1 }))).toEqual(await firstPass(RandomlyChosen({ seed: 1 })));
    expect(await firstPass(RandomlyChosen({ seed: 1 }))).not.toEqual(await firstPass(RandomlyChosen({ seed: 2 })));
  });

  it('k-means++ never draws a copy of a centre', async () => {
    const copies = [...Array.from({ length: 50 }, () => [1, 0, 0]), [0, 1, 0], [0, 0, 1]];
    expect(new Set((await fit(SphericalKMeans({ k: 3, maxIterations: 1 }), copies)).assignment).size).toBe(3);
  });

  it("a plugin's is asked once per restart, and gets costs", async () => {
    let calls = 0;
    const Custom = defineInitialization({
      name: 'Custom',
      summary: 'For a test.',
      async choose(_options, { costsTo }) {
        calls++;
        const [all, other, [one]] = await Promise.all([costsTo(0), costsTo(1), costsTo(0, [1])]);
        for (const cost of [all[1], other[0], one]) expect(cost).toBeCloseTo(1 - dot(unit(rows[0]), unit(rows[1])), 12);
        return calls % 2 ? { ids: [0, 1, 2] } : { vectors: rows.slice(3, 6) };
      },
    });
    const { assignment } = await fit(Ellipsoidal({ k: 3, restarts: 4, initialization: Custom() }), rows);
    expect([calls, isByTopic(assignment, 3)]).toEqual([4, true]);
  });

  it('centres that do not fit are refused', async () => {
    await expect(firstPass(Predefined({ means: [[1]] }))).rejects.toThrow('gives 1 centre, but k is 3');
    await expect(firstPass(Predefined({ means: [[1], [2], [3]] }))).rejects.toThrow('the data has 9 features');
  });
});
