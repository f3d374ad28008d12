import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  AttributeWiseMinMaxNormalization,
  Ellipsoidal,
  KDDTask,
  KMeans,
  loadModel,
  MemoryConnection,
  predict,
  saveModel,
} from '../dist/index.js';
import { kdd, kddJson, ROOT, scratchFolder } from './support/index.js';

const NEWS = join(ROOT, 'examples/data/news.csv');
const labels = (line, cwd) => kddJson(line, { cwd }).results[0].assignment;

const TABLE = 'id,size,price,zip,kind\na,1,1000,7,p\nb,2,1100,8,p\nc,9,1000,7,q\nd,8,1150,9,q\ne,9,1050,8,q\n';
const FIT =
  '-in fit.csv -columns.features size,price -dbc.filter z -algorithm kmeans -k 2 -init FirstK -model.out m.json';

describe('a table', () => {
  it('is scaled as the fit was, with its columns matched by name', () => {
    // On its raw values, or scaled by its own spread, the price would decide.
    const cwd = scratchFolder({
      'fit.csv': TABLE,
      'new.csv': 'note;price;other;size\nx;1040;5;1\ny;1041;6;1\nz;1040;7;9\n',
    });
    const [a, , c] = labels(FIT.replace('FirstK', 'Predefined -means -1,0:1,0'), cwd);
    expect(labels('predict -model m.json -in new.csv', cwd)).toEqual([a, a, c]);
  });

  it('is refused without a feature of the fit', () => {
    const cwd = scratchFolder({ 'fit.csv': TABLE, 'new.csv': 'size,cost\n1,2\n' });
    kdd(FIT, { cwd });
    expect(kdd('predict -model m.json -in new.csv', { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('lack the feature "price"'),
    });
  });

  it('is refused with more columns than a fit without names had', () => {
    const cwd = scratchFolder({ 'fit.csv': '1,2\n8,9\n', 'new.csv': '5,1,2\n' });
    kdd('-in fit.csv -algorithm kmeans -k 2 -model.out m.json', { cwd });
    expect(kdd('predict -model m.json -in new.csv', { cwd }).stderr).toContain('3 features, but 2 are expected');
  });

  it("has its missing cells filled with the fit's means", () => {
    const cwd = scratchFolder({ 'fit.csv': 'x,y\n0,0\n10,0\n10,1\n10,2\n', 'new.csv': 'x,y\nNA,1\n0,1\n' });
    kdd('-in fit.csv -missing impute -algorithm kmeans -k 2 -init FirstK -model.out m.json', { cwd });
    expect(labels('predict -model m.json -in new.csv', cwd)).toEqual([1, 0]);
  });
});

describe('documents', () => {
  it('get the labels of the fit, also one at a time', () => {
    const cwd = scratchFolder({ 'one.csv': 'text\nGoal\n', 'none.csv': 'text\nxylophone\n' });
    const fitted = labels(`-in ${NEWS} -algorithm ellipsoidal -k 3 -model.out m.json.gz`, cwd);
    expect(labels(`predict -model m.json.gz -in ${NEWS}`, cwd)).toEqual(fitted);
    expect(labels('predict -model m.json.gz -in one.csv', cwd)).toEqual([fitted[2]]);
    expect(labels('predict -model m.json.gz -in none.csv', cwd)).toEqual([null]);
  });

  it('resume a stream where it stopped', () => {
    const week = (number) => join(ROOT, `examples/data/stream/week_${number}.csv`);
    const cwd = scratchFolder();
    const whole = kddJson('-in examples/data/stream -algorithm ellipsoidal -k 2').results;
    kdd(`-in ${week(1)} -algorithm ellipsoidal -k 2 -model.out m.json`, { cwd });
    for (const number of [2, 3]) {
      const line = `-in ${week(number)} -algorithm ellipsoidal -k 2 -model.resume m.json -model.out m.json`;
      expect(kddJson(line, { cwd }).results[0].clusters).toEqual(whole[number - 1].clusters);
    }
  });
});

it('says when the rows to resume on are not like those of the model', async () => {
  const fit = (data, { filters = [], resume = undefined } = {}) =>
    new KDDTask({ connection: MemoryConnection({ data, filters }), algorithms: [KMeans({ k: 2 })], resume }).run();
  const rows = [0, 1, 9].map((x) => ({ x, y: x }));
  const resume = (await fit(rows)).model();
  expect((await fit(rows, { resume })).warnings).toEqual([]);
  await expect(fit(rows.map(Object.values), { resume })).rejects.toThrow("none of the model's features");
  const wider = rows.map((row) => ({ ...row, z: 1 }));
  expect((await fit(wider, { resume })).warnings[0]).toContain('does not know "z"');
  const filters = [AttributeWiseMinMaxNormalization()];
  expect((await fit(rows, { resume, filters })).warnings[0]).toContain('other units');
});

it('saves, loads and predicts in a program', async () => {
  const file = join(scratchFolder(), 'model.json');
  const connection = MemoryConnection({
    data: [
      { x: 0, y: 1 },
      { x: 1, y: 1 },
      { x: 9, y: 0 },
    ],
  });
  const { results, model } = await new KDDTask({
    connection,
    algorithms: [Ellipsoidal({ k: 2 }), KMeans({ k: 2 })],
  }).run();
  await saveModel(model(1), file);
  const { assignment } = await predict(await loadModel(file), [
    { y: 0, x: 8 },
    { y: 2, x: 0 },
  ]);
  expect(assignment).toEqual([results[1].assignment[2], results[1].assignment[0]]);
});

describe('a model file', () => {
  const SAMPLES = join(ROOT, 'test/samples/model');

  it('of version 1 opens and labels as it did', async () => {
    const texts = ['The rocket is in orbit.', 'Bake it in the oven.', 'A late goal won the cup.'];
    const { assignment, clusters } = await predict(join(SAMPLES, 'documents-v1.json'), texts);
    expect(assignment.map((cluster) => clusters[cluster].topFeatures)).toEqual(
      ['orbit', 'oven', 'goal'].map((term) => expect.arrayContaining([term])),
    );
    expect(
      (
        await predict(join(SAMPLES, 'table-v1.json'), [
          { x: 2, y: 2 },
          { x: 8, y: 3 },
          { x: 5, y: 8 },
        ])
      ).assignment,
    ).toEqual([0, 1, 2]);
  });

  it.each([
    ['cut short', (text) => text.slice(0, 200), 'cut short or damaged'],
    ['of a later version', (text) => text.replace('"version":1', '"version":2'), 'Upgrade kdd'],
    [
      'with a centre too short',
      (text) => text.replace(/"mean":\[[^,]*,/, '"mean":['),
      'damaged at fit.clusters.0.mean',
    ],
    ['that is something else', () => 'x,y\n1,2\n', 'not a kdd model'],
  ])('%s is refused', async (_, damage, cause) => {
    const file = join(scratchFolder(), 'model.json');
    writeFileSync(file, damage(readFileSync(join(SAMPLES, 'table-v1.json'), 'utf8')));
    await expect(loadModel(file)).rejects.toMatchObject({
      code: 'KDD_STORAGE',
      message: expect.stringContaining(cause),
    });
  });

  it('is not promised by an algorithm without centres', () => {
    expect(kdd('-in nowhere.csv -algorithm lof -k 2 -model.out m.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('makes no model'),
    });
  });
});
