// What newcomers get wrong, with the built-in components. Each message must lead to the remedy.
import { Parameterizer, splitArguments } from '@kdd/parameters';
import { predictionStages, prepareTask, Registry, taskOptions } from '@kdd/task';
import { describe, expect, it } from 'vitest';
import { builtIns } from './built-ins.js';
import * as kdd from './index.js';

const { run, KMeans, KDDTask, MemoryConnection, FileBasedDatabaseConnection, createDatabase, predict } = kdd as any;
const rows = [
  [0, 0],
  [0, 1],
  [9, 9],
  [9, 8],
];
const two = KMeans({ k: 2 });
const task = (config: object, data: unknown = rows) =>
  new KDDTask({ connection: MemoryConnection({ data }), algorithms: [two], ...config });

describe('on the command line', () => {
  const parameterizer = new Parameterizer(new Registry([kdd.builtIns]));
  const parse = (line: string) => parameterizer.parse(taskOptions, splitArguments(`-in a.csv ${line}`.split(' ')));

  it.each([
    ['-algorithm dbscan -min_samples 5', 'Did you mean -dbscan.minpts?'],
    ['-algorithm kmeans -k 3 -n_init 5', 'Did you mean -kmeans.restarts?'],
    ['-algorithm kmeans -k 3 -random_state 5', 'Did you mean -seed?'],
    ['-algorithm slink -algorithm CutDendrogramByHeight', 'such as a cut, comes first'],
    ['-algorithm dbscan -minpts 5 -k 3', 'DBSCAN takes -'],
    ['-algorithm anderberg -k 3', 'put -algorithm CutDendrogramByNumberOfClusters -minclusters K before'],
    ['-algorithm CutDendrogramByNumberOfClusters -algorithm anderberg -k 3', 'Did you mean -hierarchical.minclusters?'],
    ['-algorithm kmeans -k 3 -filter pca -n_components 2', '-globalpca.filter first -pca.filter.n N'],
    ['-algorithm kmeans -k 3 -filter StandardScaler', 'Write standardize.'],
  ])('%s', (line, remedy) => expect(() => parse(line)).toThrow(remedy));

  it('does not take -filter for the option of the filter that it chooses', () => {
    expect(parse('-algorithm kmeans -k 3 -filter pca').connection.options.filters).toHaveLength(1);
  });
});

describe('in a program', () => {
  const file = (path: string) => run(two, FileBasedDatabaseConnection({ in: path }));

  it.each([
    [() => run(rows, two), 'run(KMeans({ k: 3 }), rows)'],
    [() => run(two, 'points.csv'), 'FileBasedDatabaseConnection({ in })'],
    [() => run(two, createDatabase(rows)), 'Put await before it'],
    [() => run(two, rows, { filters: [] }), 'MemoryConnection({ data, filters })'],
    [() => task({}).run({ seed: 1 }), 'or to new KDDTask'],
    [() => task({ algorithms: two }), 'must be an array'],
    [() => KMeans(2), 'such as { k: … }'],
    [() => KMeans({ k: '2' }), 'not the string "2"'],
    [() => KMeans({ n_clusters: 2 }), 'Did you mean k?'],
    [() => KMeans({ k: 2, tol: 1 }), 'It takes k, initialization'],
    [() => createDatabase(rows, { index: [] }), 'Did you mean indexes?'],
    [async () => (await createDatabase(rows)).knn(0, 2, kdd.CosineDistance()), 'as { distance }'],
    [async () => predict(await run(two, rows), rows), 'report.model()'],
    [() => predict(Promise.resolve({}), rows), 'Put await before it'],
    [() => kdd.sweep({ k: '2..3' } as any, KMeans), 'arrays of values'],
    [() => file('examples/data/point.csv'), 'Did you mean "examples/data/points.csv"?'],
    [() => file('examples/data/points.xlsx'), 'Did you mean "examples/data/points.csv"?'],
    [() => file('examples/data/iris.csv'), 'Check the path, which starts from'],
  ])('mistake %# leads to its remedy', (mistake, remedy) => expect(async () => mistake()).rejects.toThrow(remedy));
});

it('runs on a connection, with its filters', async () => {
  const connection = MemoryConnection({ data: rows, filters: [kdd.AttributeWiseMinMaxNormalization()] });
  expect((await run(KMeans({ k: 1 }), connection)).clusters[0].mean).toEqual([0.5, 0.5]);
});

it('reports no iterations for a prediction', async () => {
  const labelled = await predict((await task({}).run()).model(), rows);
  expect(labelled).toMatchObject({ objective: 1, iterations: undefined, stopReason: undefined });
});

it('refuses CSV of a dendrogram beside another result before the run', () => {
  const writers = [kdd.CsvWriter({ out: 'never.csv' })];
  expect(() => task({ algorithms: [two, kdd.SLINK()], writers })).toThrow('no value per row');
  expect(() => task({ algorithms: [kdd.SLINK()], writers })).not.toThrow();
});

it('names the plugin whose step fails inside X-means', async () => {
  const assign = () => {
    throw new Error('boom');
  };
  const Step = kdd.defineKMeans({ name: 'Step', summary: 'Fails.', step: () => ({ assign }) });
  const plugins = [kdd.definePlugin({ name: 'mine', components: [Step] })];
  await expect(run(kdd.XMeans({ k: 3, variant: Step({ k: 2 }) }), rows, { plugins })).rejects.toThrow(
    'The plugin mine failed in the algorithm Step: boom',
  );
});

it('does not take a longitude for a latitude', async () => {
  const places = [
    { lon: 0, lat: 60 },
    { lon: 1, lat: 60 },
  ];
  const scores = async (distance: kdd.Distance) => (await run(kdd.KNNOutlier({ k: 1, distance }), places)).scores;
  await expect(scores(kdd.LatLngDistance())).rejects.toThrow('use LngLatDistance');
  // At 60° north a degree of longitude is half as long as at the equator.
  expect((await scores(kdd.LngLatDistance()))[0]).toBeCloseTo(111_195 / 2, -1);
});

it('says when one feature decides alone, and when an evaluator does not apply', async () => {
  const people = [20, 60, 35, 50].map((age, at) => ({ age, income: 20_000 * at }));
  const notes = async (config: object, data?: unknown) => (await task(config, data).run()).notes.join();
  expect(await notes({}, people)).toContain('"income" has over 99% of the variance');
  expect(await notes({ algorithms: [kdd.IsolationForest()] }, people)).toBe('');
  expect(await notes({})).not.toContain('variance');
  expect(await notes({ algorithms: [kdd.LOF({ k: 1 })], evaluators: [kdd.Silhouette()] })).toContain('gave no score');
});

it('suggests no filter for a prediction, which cannot take one', async () => {
  const people = [20, 60, 35, 50].map((age, at) => ({ age, income: 20_000 * at }));
  const fitted = await task({ algorithms: [two] }, people).run();
  expect(fitted.notes.join()).toContain('variance');
  const registry = new Registry([builtIns]);
  const stages = await predictionStages(fitted.model(), MemoryConnection({ data: people }), registry);
  expect((await prepareTask(registry, stages)({})).notes.join()).not.toContain('variance');
});

it('names the values of the centres in the summary', async () => {
  const report = await task({ algorithms: [KMeans({ k: 1 })] }, [{ age: 20, height: 1.5 }]).run();
  expect(kdd.summarize(report)).toMatch(/centre: age +height\n.* 20 +1\.5\n/);
});
