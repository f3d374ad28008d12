import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import * as z from 'zod';
import * as kdd from '../dist/index.js';
import { checkComponent, checksFor } from '../dist/testing.js';
import { ROOT, scratchFolder } from './support/index.js';

const POINTS = join(ROOT, 'examples/data/points.csv');
const scratchFile = (name: string, content?: string | Uint8Array): string =>
  join(scratchFolder(content === undefined ? {} : { [name]: content }), name);
const shortName = ({ definition }): string => definition.name.split('.').at(-1);

/** For options without a default, by their names. A new one that is missing here fails its component's test. */
const REQUIRED: Record<string, () => unknown> = {
  k: () => 3,
  minPts: () => 3,
  epsilon: () => 2,
  threshold: () => 2,
  minSupport: () => 0.2,
  bandwidth: () => 3,
  d: () => 3,
  rmax: () => 8,
  minClusters: () => 3,
  in: () => POINTS,
  out: () => scratchFile('out'),
  file: () => scratchFile('pages'),
  index: () => 0,
};

/** Where the defaults do not suit a test. */
const OPTIONS: Record<string, () => object> = {
  InputStreamDatabaseConnection: () => ({
    stream: {
      async *[Symbol.asyncIterator]() {
        yield readFileSync(POINTS);
      },
    },
  }),
  RandomDoubleVectorDatabaseConnection: () => ({ dimensions: 2, size: 10 }),
  OPTICSXi: () => ({ xi: 0.1, algorithm: kdd.OPTICSHeap({ minPts: 3 }) }),
  DBOutlierDetection: () => ({ p: 0.8 }),
  AssociationRuleGeneration: () => ({ miner: kdd.FPGrowth({ minSupport: 0.2 }), minMeasure: 0.5 }),
  Ellipsoidal: () => ({ restarts: 3 }),
  IsolationForest: () => ({ trees: 10 }),
  ByLabelFilter: () => ({ pattern: 'a' }),
  NumberVectorFeatureSelectionFilter: () => ({ selected: [0, 1] }),
  RandomSamplingStreamFilter: () => ({ p: 0.5 }),
  FirstNEigenPairFilter: () => ({ n: 2 }),
  LPNormDistance: () => ({ p: 3 }),
  WeightedEuclideanDistance: () => ({ weights: [1, 0.5, 2, 3] }),
  LRUCachePageFileFactory: () => ({ pageFile: kdd.MemoryPageFileFactory(), cacheSize: 4096 }),
  Predefined: () => ({
    means: [
      [6, 1, 1, 6],
      [1, 6, 1, 1],
      [1, 1, 6, 1],
    ],
  }),
  HDBSCANHierarchyExtraction: () => ({ algorithm: kdd.HDBSCANLinearMemory({ minPts: 3 }) }),
  CutDendrogramByHeight: () => ({ algorithm: kdd.SLINK() }),
  CutDendrogramByNumberOfClusters: () => ({ algorithm: kdd.AGNES() }),
  ExtractFlatClusteringFromHierarchy: () => ({ algorithm: kdd.SLINK(), minClusters: 3 }),
};

const NPY_HEADER = "{'descr': '|u1', 'fortran_order': False, 'shape': (3, 2), }\n";

/** A small file for each parser: its name and content. */
const FILES: Record<string, () => Promise<[string, string | Uint8Array]> | [string, string | Uint8Array]> = {
  AutoParser: () => ['a.csv', readFileSync(POINTS)],
  NumberVectorLabelParser: () => ['a.txt', '1 2 a\n3 4 b\n5 6 a\n'],
  LibSVMFormatParser: () => ['a.libsvm', '1 1:2 3:4\n0 2:1\n1 1:1\n'],
  SparseNumberVectorLabelParser: () => ['a.txt', '2 1 0.5 3 2 a\n1 2 4 b\n'],
  TermFrequencyParser: () => ['a.txt', 'one rocket 2 orbit 1\ntwo sauce 3\n'],
  BitVectorLabelParser: () => ['a.txt', '1 0 1 a\n0 0 1 b\n'],
  SimpleTransactionParser: () => ['a.txt', 'bread milk\nmilk tea\n'],
  ArffParser: () => ['a.arff', '@relation r\n@attribute x numeric\n@attribute class {a,b}\n@data\n1,a\n2,b\n'],
  StringParser: () => ['a.txt', 'kitten\nsitting\n'],
  JsonParser: () => ['a.json', '[{"x": 1, "y": 2}, {"x": 3, "y": 5}]'],
  NpyParser: () => [
    'a.npy',
    Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(NPY_HEADER.length)}\0${NPY_HEADER}123456`, 'latin1'),
  ],
  ParquetParser: () => [
    'a.parquet',
    new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'x', data: [1.5, 2.5] }] })),
  ],
  XlsxParser: async () => [
    'a.xlsx',
    await writeExcelFile([
      ['x', 'y'],
      [1.5, 2],
      [3, 4.5],
    ]).toBuffer(),
  ],
};

function sampleOptions(factory): object {
  const options = Object.entries<any>(factory.definition.options);
  const required = options.filter(([key, { schema }]) => key === 'out' || !schema.safeParse(undefined).success);
  const values = Object.fromEntries(required.map(([key]) => [key, REQUIRED[key]?.()]));
  return { ...values, ...OPTIONS[shortName(factory)]?.() };
}

/** These run whole tasks, and have tests of their own. */
const RUNNERS: unknown[] = [kdd.LocalExecutor, kdd.BullMQExecutor, kdd.ShardedDatabaseConnection];

describe('every built-in passes the checks for its kind', () => {
  const components = kdd.builtIns.components.filter((factory) => !RUNNERS.includes(factory));
  test.each(components.map((factory) => [factory.definition.name, factory]))('%s', async (_, factory) => {
    const component = factory(sampleOptions(factory));
    const sample = await FILES[shortName(factory)]?.();
    // The first check is of the definition alone.
    expect(checksFor(component).length).toBeGreaterThan(1);
    await checkComponent(component, { file: sample && scratchFile(...sample) });
  });
});

describe('a broken component fails', () => {
  const info = { name: 'Broken', summary: 'Has one fault.' };
  const algorithm = (run) =>
    kdd.defineAlgorithm({ ...info, input: kdd.denseVectors, run: (_, context) => run(context) })();
  const scoring = (score) => algorithm((context) => kdd.outlierScores(context.relation, (id) => score(id, context)));
  const distance = (vectors, properties = {}) =>
    kdd.defineDistance({ ...info, create: () => ({ vectors, ...properties }) })();
  const gap = (a, b) => Math.abs(a[0] - b[0]);
  const filter = (spec) => kdd.defineFilter({ ...info, apply: (_, { bundle }) => bundle, ...spec })();
  const evaluator = (evaluate) => kdd.defineEvaluator({ ...info, evaluate: (_, context) => evaluate(context) })();
  const index = (wants, more = {}) => {
    const search =
      ({ distance, data, queries }) =>
      (query, collector) => {
        const measure = distance.bind(queries, data);
        for (let id = 0; id < data.size; id++)
          if (wants(measure(query, id), collector)) collector.offer(id, measure(query, id));
      };
    return kdd.defineIndex({
      ...info,
      input: kdd.denseVectors,
      build: () => ({ serves: () => true, search, ...more }),
    })();
  };
  const busy = (rows: number): number => {
    const start = process.cpuUsage();
    let sum = 0;
    while (rows >= 500 && process.cpuUsage(start).user < 510_000) for (let i = 0; i < 1e6; i++) sum += Math.sin(i);
    return sum;
  };

  test.each<[string, RegExp, () => any, object?]>([
    [
      'describes itself',
      /options\.k\.flag: .*no dash/,
      () => kdd.defineEvaluator({ ...info, options: { k: kdd.option('-k', z.int().optional(), 'How many.') } })(),
    ],
    [
      'gives one result per row',
      /one entry for each of the 60/,
      () => algorithm(({ relation }) => ({ ...kdd.outlierScores(relation, () => 1), scores: [1] })),
    ],
    ['gives one result per row', /refuses all sample data/, () => kdd.KMeans({ k: 100 })],
    [
      'keeps to the input rows',
      /one entry for each/,
      () =>
        algorithm(({ relation: { size } }) => ({
          kind: 'clustering',
          assignment: Array(size).fill(0),
          clusters: [{ size }],
        })),
    ],
    ['repeats its result', /second run differs/, () => scoring(() => Math.random())],
    ['repeats its result', /three threads/, () => scoring((_, { threads }) => threads)],
    ['leaves its input', /data\.values\[0\]/, () => scoring((id, { relation }) => (relation.data.values[id] *= 2))],
    ['copes with', /On one row: .*NaN/, () => scoring((id, { relation }) => id / (relation.size - 1))],
    ['stops when', /without a pause/, () => scoring((id, { relation }) => (id === 0 ? busy(relation.size) : 0))],
    [
      'stops when',
      /goes on after/,
      () =>
        algorithm(
          async ({ relation, checkpoint }) => (
            await checkpoint().catch(() => {}),
            kdd.outlierScores(relation, () => 1)
          ),
        ),
    ],
    ['is symmetric', /other way round/, () => distance((a, b) => Math.max(0, a[0] - b[0]))],
    ['has the properties', /no metric/, () => distance((a, b) => gap(a, b) ** 2, { isMetric: true })],
    ['has the properties', /minkowski is wrong/, () => distance(gap, { minkowski: { p: 1 } })],
    ['has the properties', /toBox is wrong/, () => distance(gap, { toBox: () => 1 })],
    ['agrees with a scan', /range/, () => index((distance, { limit }) => distance < limit)],
    ['agrees with a scan', /serves none/, () => index(() => true, { serves: () => false })],
    [
      'agrees with a scan after',
      /differs from a scan/,
      () =>
        kdd.defineIndex({
          ...info,
          input: kdd.denseVectors,
          build: (_, { relation: { data } }) => ({
            serves: () => true,
            update() {},
            measure: (distance) => distance.bind(data, data),
          }),
        })(),
    ],
    [
      'gives a well-formed bundle',
      /numbers the rows anew/,
      () => filter({ apply: (_, { bundle }) => kdd.createBundle(bundle.data, { name: 'a', format: 'b' }) }),
    ],
    [
      'does the same after',
      /is not a function/,
      () => filter({ fit: () => new Map(), apply: (_, { bundle, state }) => (state.get(1), bundle) }),
    ],
    ['takes every kind', /On outlier scores/, () => evaluator(({ result }) => ({ count: result.clusters.length }))],
    [
      'takes every kind',
      /has not written/,
      () => kdd.defineWriter({ ...info, targets: () => [scratchFile('out')], write() {} })(),
    ],
    [
      'reads a damaged file',
      /cut short/,
      () =>
        kdd.defineParser({
          ...info,
          parse: async (_, { input }) => JSON.parse(new TextDecoder().decode(await input.whole())),
        })(),
      { file: join(ROOT, 'package.json') },
    ],
    [
      'delivers',
      /must be a bundle/,
      () => kdd.defineConnection({ ...info, open: () => ({ bundles: () => [[[1, 2]]] }) })(),
    ],
    [
      'chooses 3 different',
      /chooses 1/,
      () => kdd.defineInitialization({ ...info, choose: () => ({ ids: [0, 0, 0] }) })(),
    ],
    [
      'is reducible',
      /merge to one at/,
      () => kdd.defineLinkage({ ...info, reducible: true, update: () => (toA) => toA / 2 })(),
    ],
    [
      'gives a well-formed bundle',
      /no luck/,
      () =>
        kdd.defineComponent(kdd.eigenPairFilterKind, info, () => ({
          count() {
            throw new Error('no luck');
          },
        }))(),
    ],
  ])('"%s": %s', async (start, reason, create, options) => {
    const check = checksFor(create(), options).find(({ name }) => name.startsWith(start));
    await expect(check.run()).rejects.toThrow(reason);
  });

  test('with one error that names it and lists every failure', async () => {
    await expect(
      checkComponent(distance((a, b) => Math.max(0, a[0] - b[0]) ** 2, { isMetric: true })),
    ).rejects.toMatchObject({
      code: 'KDD_PLUGIN',
      message: expect.stringMatching(/^Broken fails these checks:\n- is symmetric[^]*\n- has the properties/),
    });
  });
});
