import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import * as api from '../dist/index.js';
import { CLI, kdd, kddJson, linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';

const pluginOf = (components: string, more = ''): string => `import * as kdd from 'kdd';
  import * as z from 'zod';
  const info = (name) => ({ name, summary: 'For a test.', input: kdd.anyVectors });
  export default kdd.definePlugin({ name: 'mine', components: [${components}], ${more} });`;

const COLUMN = pluginOf(`kdd.defineAlgorithm({
  ...info('outlier.Column'),
  options: { feature: kdd.option('column.feature', z.int().default(0), 'Which one.') },
  run: ({ feature }, { relation }) => kdd.outlierScores(relation, (id) => relation.get(id).get(feature)),
})`);
const DATA = { 'in.csv': '1,5\n2,7\n' };
const scoresIn = (cwd: string, args: string): number[] =>
  kddJson(`${args} -algorithm column -feature 1`, { cwd }).results[0].scores;

function installCopy(folder: string): void {
  for (const part of ['dist', 'package.json']) {
    cpSync(join(ROOT, part), join(folder, 'node_modules/kdd', part), {
      recursive: true,
      filter: (path) => path !== join(ROOT, 'dist/command'),
    });
  }
}

describe('loading', () => {
  test('a file, a folder and a package, which have no kdd of their own', () => {
    const named = (name: string): string => COLUMN.replace("'mine'", `'${name}'`).replace('Column', name);
    const manifest = JSON.stringify({ exports: { '.': { import: './main.mjs' } } });
    const cwd = scratchFolder({
      ...DATA,
      'plugin.mjs': COLUMN,
      'folder/main.mjs': named('InFolder'),
      'folder/package.json': manifest,
      'node_modules/@scope/installed/main.mjs': named('Installed'),
      'node_modules/@scope/installed/package.json': manifest,
    });
    const algorithms = '-algorithm column,infolder,installed -feature 1 -feature 1 -feature 1';
    const { results } = kddJson(`-plugin plugin.mjs,./folder,@scope/installed -in in.csv ${algorithms}`, { cwd });
    expect(results.map(({ scores }) => scores)).toEqual(Array(3).fill([5, 7]));
  });

  test("the project's list, also from a sub-folder, and nothing that is not named", () => {
    const cwd = scratchFolder({
      ...DATA,
      'package.json': '\uFEFF{ "dependencies": { "kdd-plugin-other": "1" }, "kdd": { "plugins": ["./plugin.mjs"] } }',
      'plugin.mjs': COLUMN,
      'node_modules/kdd-plugin-other/index.js': 'throw new Error("loaded")',
      'sub/empty': '',
    });
    expect(kdd('describe column -plugin plugin.mjs', { cwd }).stdout).toContain('-column.feature');
    expect(kdd('-algorithm column -h', { cwd }).stdout).toContain('Which one.');
    const { results } = kddJson('-in ../in.csv -algorithm column -feature 0..1', { cwd: join(cwd, 'sub') });
    expect(results.map(({ scores }) => scores)).toEqual([
      [1, 2],
      [5, 7],
    ]);
  });

  test("not another user's list in a folder that anybody can write to", ({ skip }) => {
    skip(process.getuid?.() !== 0, 'Only root can give a file away.');
    const cwd = scratchFolder({ 'package.json': '{ "kdd": { "plugins": ["gone"] } }' });
    chownSync(join(cwd, 'package.json'), 1, 1);
    chmodSync(cwd, 0o1777);
    expect(kdd('list linkage', { cwd })).toMatchObject({ status: 0, stderr: '' });
  });

  test('a plugin with its own copy of kdd, by the command and by a program', () => {
    const cwd = scratchFolder({
      ...DATA,
      'own/plugin.mjs': COLUMN,
      'own/index.mjs': "export * from 'kdd';",
      'program.mjs': `import assert from 'node:assert/strict';
        import * as host from 'kdd';
        import * as own from './own/index.mjs';
        assert.notEqual(own.KDDTask, host.KDDTask);
        const data = Array.from({ length: 300 }, (_, i) => [(i % 3) * 9 + Math.sin(i), 2 + Math.cos(7 * i)]);
        async function outcomes(parts, runner) {
          const algorithms = [
            parts.LOF({ k: 3, distance: runner.ManhattanDistance() }),
            runner.AGNES({ linkage: parts.CompleteLinkage() }),
            runner.XMeans({ k: 4, variant: parts.ElkanKMeans({ k: 2 }) }),
            parts.Ellipsoidal({ k: 2, restarts: 1 }),
          ];
          const database = runner.StaticArrayDatabase({ indexes: [parts.VPTree()] });
          const connection = runner.MemoryConnection({ data, filters: [parts.AttributeWiseMinMaxNormalization()] });
          const report = await new runner.KDDTask({ connection, database, algorithms }).run();
          const bits = await runner.createDatabase([], { updatable: true });
          bits.insert(new parts.BitVector(3));
          return JSON.stringify([
            report.results,
            await runner.predict(report.model(3), data),
            await runner.run(parts.LOF({ k: 3 }), await parts.createDatabase(data)),
            bits.relation.data.type,
            new runner.BitVector(3).equals(new parts.BitVector(3)),
            await runner.run(parts.LOF({ k: 999 }), data).catch(runner.isKddError),
          ]);
        }
        assert.equal(await outcomes(own, host), await outcomes(host, host));`,
    });
    linkPackage(cwd);
    installCopy(join(cwd, 'own'));
    expect(scoresIn(cwd, '-plugin own/plugin.mjs -in in.csv')).toEqual([5, 7]);
    expect(runProgram(process.execPath, ['program.mjs'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  });

  test('a parser for its extension, an index that offers itself, a linkage, and a kind of its own', () => {
    const components = `
      kdd.defineParser({ ...info('Pipes'), extensions: ['pipes'], async parse(_, { input }) {
        const builder = new kdd.DenseColumnBuilder(1);
        for (const cell of new TextDecoder().decode(await input.whole()).split('|')) builder.add(Number(cell));
        return kdd.createBundle(builder.finish(), { name: input.name, format: 'pipes' });
      } }),
      kdd.defineIndex({ ...info('Eager'), automatic: () => ({ speedup: 1e6 }), build: () => ({ serves: () => true }) }),
      kdd.defineLinkage({ ...info('Summing'), update: () => (toA, toB) => toA + toB }),
      kdd.defineEvaluator({ ...info('Answer'), evaluate: () => ({ answer: 42 }) }),
      kdd.defineComponent({ name: 'score' }, info('Twice'), () => ({ of: (value) => 2 * value })),
      kdd.defineAlgorithm({
        ...info('Scored'),
        options: { score: kdd.componentOption('scored.score', { kind: { name: 'score' }, help: 'How.' }) },
        run: ({ score }, { relation }) => kdd.outlierScores(relation, (id) => score.of(relation.get(id).get(0))),
      })`;
    const cwd = scratchFolder({ 'plugin.mjs': pluginOf(components), 'in.PIPES': '0|1|5' });
    const algorithms = '-algorithm scored,agnes,KNNOutlier -score twice -linkage summing -k 1';
    const { results, statistics } = kddJson(`-plugin plugin.mjs -in in.PIPES ${algorithms} -evaluator answer`, { cwd });
    expect(results[0]).toMatchObject({ scores: [0, 2, 10], evaluation: { answer: 42 } });
    expect(results[1].linkage.map((merge) => merge[2])).toEqual([1, 9]);
    expect(statistics.indexes).toMatchObject([{ name: 'Eager' }]);
  });

  test('a split strategy, which shapes the R*-tree and leaves its answers alone', () => {
    const halving = `kdd.defineComponent(kdd.splitStrategyKind, info('Halving'), () => ({
      split({ count }) {
        console.error('halved');
        const slots = Uint32Array.from({ length: count }, (_, slot) => slot);
        return [slots.slice(0, count >> 1), slots.slice(count >> 1)];
      },
    }))`;
    const points = Array.from({ length: 60 }, (_, i) => `${Math.sin(i)},${Math.cos(7 * i)}\n`).join('');
    const cwd = scratchFolder({ 'plugin.mjs': pluginOf(halving), 'in.csv': points });
    const task = '-plugin plugin.mjs -in in.csv -algorithm KNNOutlier -k 3';
    const tree = '-db.index rstar -treeindex.pagesize 300 -rtree.splitstrategy halving';
    const { stdout, stderr } = kdd(`${task} ${tree} -format json`, { cwd });
    expect(stderr).toContain('halved');
    expect(JSON.parse(stdout).results).toEqual(kddJson(task, { cwd }).results);
  });

  test.each<[Record<string, string>, RegExp]>([
    [{}, /plugin p is neither/],
    [{ 'p/index.js': 'throw new Error("no luck")' }, /plugin p failed to load: no luck/],
    [{ 'p/index.js': 'module.exports = 1' }, /plugin p does not export a plugin/],
    [{ 'p/index.js': 'module.exports = { components: [] }' }, /plugin p is malformed: name: must be a string/],
    [{ 'p/package.json': '{ "main": "dist/a.js" }' }, /plugin p lacks its entry file.*Build it/],
    [
      { 'p/index.js': '', 'p/node_modules/kdd/package.json': '{ "kdd": { "apiVersion": 2 } }' },
      /plugin p was written for version 2/,
    ],
    [{ 'package.json': '{ "kdd": { "plugins": "p" } }' }, /package\.json: kdd\.plugins: must be a list/],
    [{ 'package.json': '{ "kdd": { "plugins": ["gone"] } }' }, /plugin gone, which .*package\.json lists, is neither/],
  ])('fails for %j', (files, message) => {
    expect(kdd('list -plugin p', { cwd: scratchFolder(files) })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('package.json states the API version that a plugin may name', () => {
    const { apiVersion } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).kdd;
    expect(() => taskWith([], {}, { apiVersion })).not.toThrow();
    expect(api.definePlugin({ name: 'a', components: [] }).apiVersion).toBe(1);
  });
});

const info = { name: 'my.Part', summary: 'For a test.', input: api.anyVectors };
const rows = [[0], [1], [5]];
const algorithmWith = (spec: object) => api.defineAlgorithm({ ...info, run: () => ({ kind: 'none' }), ...spec });

function taskWith(components: unknown[], parts: object = {}, plugin: object = {}) {
  return new api.KDDTask({
    connection: api.MemoryConnection({ data: rows }),
    algorithms: [api.LOF({ k: 1 })],
    plugins: [api.definePlugin({ name: 'mine', components, ...plugin })],
    ...parts,
  });
}

describe('an error names the plugin', () => {
  const parser = (name: string, spec = {}) => api.defineParser({ ...info, name, extensions: ['x'], ...spec });

  test.each<[RegExp, unknown[], object?]>([
    [/mine was written for version 2 .* Update kdd/, [], { apiVersion: 2 }],
    [/mine is malformed: apiVersion/, [], { apiVersion: '1' }],
    [/kdd has the name of another/, [], { name: 'kdd' }],
    [/mine is malformed: components\[0\]: .*not yet called/, [algorithmWith({})()]],
    [/mine has a malformed component "my.Part": summary/, [algorithmWith({ summary: undefined })]],
    [/mine has a malformed component number 1: name/, [algorithmWith({ name: undefined })]],
    [/mine .* options\.k: must be declared with option/, [algorithmWith({ options: { k: z.int() } })]],
    [
      /mine .* options\.k\.flag: is a flag of the kdd command/,
      [algorithmWith({ options: { k: api.option('h', z.int(), 'H.') } })],
    ],
    [/mine .* already means outlier\.lof\.LOF of kdd/, [algorithmWith({ name: 'OUTLIER.lof.lof' })]],
    [/mine .* "KNNOutlier" already means/, [algorithmWith({ name: 'KNNOutlier' })]],
    [/mine .* "kmeans" already means/, [algorithmWith({ aliases: ['kmeans'] })]],
    [/mine .* "KMeansLloyd" already means .*LloydKMeans/, [algorithmWith({ name: 'my.KMeansLloyd' })]],
    [/mine .* already means my\.Part of mine/, [algorithmWith({}), algorithmWith({})]],
    [/mine claims \.x files for B, which mine claims/, [parser('A'), parser('B')]],
    [/mine .* cannot run without -a\.n/, [parser('A', { options: { n: api.option('a.n', z.int(), 'N.') } })]],
  ])('before the run: %s', (message, components, plugin) => {
    expect(() => taskWith(components, {}, plugin)).toThrow(
      expect.objectContaining({ code: 'KDD_PLUGIN', message: expect.stringMatching(message) }),
    );
  });

  const fail = (): never => {
    throw new Error('no luck');
  };
  const place = {
    algorithm: (part) => ({ algorithms: [part] }),
    distance: (distance) => ({ algorithms: [api.LOF({ k: 1, distance })] }),
    linkage: (linkage) => ({ algorithms: [api.AGNES({ linkage })] }),
    index: (part) => ({ database: api.StaticArrayDatabase({ indexes: [part] }) }),
    filter: (part) => ({ connection: api.MemoryConnection({ data: rows, filters: [part] }) }),
    parser: (parser) => ({ connection: api.FileBasedDatabaseConnection({ in: join(ROOT, 'LICENSE'), parser }) }),
    connection: (connection) => ({ connection }),
    evaluator: (part) => ({ evaluators: [part] }),
    writer: (part) => ({ writers: [part] }),
  };

  test.each<[RegExp, any]>([
    [/no luck/, algorithmWith({ run: fail })],
    [/malformed result: it must be an object with a kind/, algorithmWith({ run() {} })],
    [
      /malformed result: assignment\[2\]/,
      algorithmWith({ run: () => ({ kind: 'clustering', clusters: [{ size: 3 }], assignment: [0, 0, 1] }) }),
    ],
    [
      /malformed result: .*circular/,
      algorithmWith({ run: () => ((loop) => Object.assign(loop, { loop }))({ kind: 'own' }) }),
    ],
    [/no luck/, api.defineDistance({ ...info, create: () => ({ vectors: fail }) })],
    [/gave NaN/, api.defineDistance({ ...info, create: () => ({ vectors: () => NaN }) })],
    [/no luck/, api.defineLinkage({ ...info, update: () => fail })],
    [/malformed index/, api.defineIndex({ ...info, build() {} })],
    [/no luck/, api.defineIndex({ ...info, build: () => Object.freeze({ serves: () => true, search: () => fail }) })],
    [/found 0 of 3/, api.defineIndex({ ...info, build: () => ({ serves: () => true, search: () => () => {} }) })],
    [/no luck/, api.defineFilter({ ...info, apply: fail })],
    [
      /malformed bundle: rows/,
      api.defineFilter({ ...info, apply: (_, { bundle }) => ({ ...bundle, rows: new Uint32Array(1) }) }),
    ],
    [/malformed bundle/, api.defineParser({ ...info, parse: () => rows })],
    [
      /no luck/,
      api.defineConnection({
        ...info,
        open: () => ({
          *bundles() {
            yield fail();
          },
        }),
      }),
    ],
    [/malformed evaluation: a: must be a number/, api.defineEvaluator({ ...info, evaluate: () => ({ a: 'good' }) })],
    [/no luck/, api.defineWriter({ ...info, write: fail })],
  ])('during the run: %s (%#)', async (reason, factory) => {
    const { name } = factory.definition.kind;
    const error = await taskWith([factory], place[name](factory()))
      .run()
      .catch((thrown) => thrown);
    expect(error.code).toBe('KDD_PLUGIN');
    expect(error.message).toMatch(new RegExp(`^The plugin mine failed in the ${name} my.Part: .*${reason.source}`));
  });

  test('as does a warning of scores that are NaN', async () => {
    const part = algorithmWith({ run: (_, { relation }) => api.outlierScores(relation, (id) => id / id) });
    const { warnings } = await taskWith([part], { algorithms: [part()] }).run();
    expect(warnings).toEqual([expect.stringMatching(/^my\.Part of the plugin mine scored 1 of the rows NaN/)]);
  });

  test('unless it is a refusal of the input', async () => {
    const picky = algorithmWith({ input: { description: 'text', accepts: () => false } });
    await expect(api.run(picky(), rows, { plugins: [{ name: 'mine', components: [picky] }] })).rejects.toMatchObject({
      code: 'KDD_INPUT',
    });
  });

  test("in an option's own check, which is described as before", () => {
    const options = `{ n: kdd.option('odd.n', z.int().refine((n) => n.no.luck).describe('an odd number'), 'N.') }`;
    const cwd = scratchFolder({
      ...DATA,
      'plugin.mjs': pluginOf(`kdd.defineAlgorithm({ ...info('Odd'), options: ${options}, run() {} })`),
    });
    expect(kdd('-plugin plugin.mjs -in in.csv -algorithm odd -n 1', { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^Error: The plugin mine failed in the algorithm Odd: .*luck/),
    });
    expect(kdd('-plugin plugin.mjs describe odd', { cwd }).stdout).toContain('(an odd number');
  });

  test('on the command line, with its stack only under -verbose', () => {
    const thrower = pluginOf(`kdd.defineDistance({ ...info('Odd'), create() { throw new Error('no luck'); } })`);
    const cwd = scratchFolder({ ...DATA, 'plugin.mjs': thrower });
    const args = '-plugin plugin.mjs -in in.csv -algorithm lof -k 1 -distance odd';
    expect(kdd(args, { cwd })).toEqual({
      status: 1,
      stdout: '',
      stderr: 'Error: The plugin mine failed in the distance Odd: no luck. -verbose shows where.\n',
    });
    expect(kdd(`${args} -verbose`, { cwd }).stderr).toMatch(/plugin\.mjs:4/);
  });
});

test.each([
  ['never settles', "...info('Odd'), run: () => new Promise(() => {})", /^Error: .*will never happen.*plugin.*\n$/],
  [
    'throws from a timer',
    "...info('Odd'), run: () => new Promise(() => setTimeout(() => { throw Error('late'); }))",
    /^Error: .*late.*\n$/,
  ],
  ['has no input', "...info('Odd'), input: undefined, run() {}", /^Error: The plugin mine .*declare its `input`.*\n$/],
])('an algorithm that %s ends the command with one line', (_, spec, message) => {
  const cwd = scratchFolder({ ...DATA, 'plugin.mjs': pluginOf(`kdd.defineAlgorithm({ ${spec} })`) });
  expect(kdd('-plugin plugin.mjs -in in.csv -algorithm odd', { cwd })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['pauses', 'await checkpoint()', [130, null]],
  // A shell reports death by SIGINT as status 130.
  ['never pauses', '', [null, 'SIGINT']],
])('Ctrl-C stops a plugin that %s', async (_, step, ending) => {
  const endless = `kdd.defineAlgorithm({ ...info('Endless'), async run(_, { checkpoint, warn }) {
    warn('started'); for (;;) ${step}; } })`;
  const cwd = scratchFolder({ ...DATA, 'plugin.mjs': pluginOf(endless) });
  const child = spawn(process.execPath, [CLI, ...'-plugin plugin.mjs -in in.csv -algorithm endless'.split(' ')], {
    cwd,
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual(ending);
});

describe('kdd new-plugin', () => {
  test('writes a package that loads and passes its tests', () => {
    const cwd = scratchFolder(DATA);
    expect(kdd(['new-plugin', "Bo's plugin"], { cwd }).stdout).toContain(`cd 'Bo'\\''s plugin' && npm test`);
    const folder = join(cwd, "Bo's plugin");
    // As `npm install` would.
    rmSync(join(folder, 'node_modules/kdd'));
    const tests = runProgram('npm', 'test -- --test-reporter=tap', { cwd: folder });
    expect(tests).toMatchObject({ status: 0, stdout: expect.stringContaining('# pass 2') });
    const { results } = kddJson('-plugin . -in ../in.csv -algorithm FarFromCentre -p 1', { cwd: folder });
    expect(results[0].scores).toEqual([1.5, 1.5]);
    expect(readFileSync(join(folder, 'index.js'), 'utf8').trim().split('\n').length).toBeLessThan(30);
  });

  test('leaves a folder that has files alone', () => {
    const cwd = scratchFolder(DATA);
    expect(kdd('new-plugin .', { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining('not empty') });
    expect(readdirSync(cwd)).toEqual(['in.csv']);
  });
});
