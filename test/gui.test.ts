import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useBrowser } from './support/browser.js';
import { CLI, kdd, ROOT, runProgram, scratchFolder } from './support/index.js';

const POINTS = readFileSync(join(ROOT, 'examples/data/points.csv'), 'utf8');
const KMEANS = 'clustering.kmeans.KMeans';

const PLUGIN = `
import { readFileSync, writeFileSync } from 'node:fs';
import { defineAlgorithm, definePlugin, denseVectors, option, outlierScores } from 'kdd';
import * as z from 'zod';
const actions = {
  read: (target) => Number(readFileSync(target, 'utf8')),
  write: (target) => writeFileSync(target, 'written'),
  fetch: (target) => fetch(target),
  load: async () => (await import('./late.mjs')).default,
  hang: async (_, progress) => { await new Promise((go) => setTimeout(go, 120)); await progress('Process ' + process.pid, 1, 4); for (;;); },
  hoard: () => { for (const kept = []; ; ) kept.push(new Array(1e6).fill(0.5)); },
};
const Errand = defineAlgorithm({
  name: 'Errand',
  summary: 'Does <b>as</b> it is told.',
  input: denseVectors,
  options: {
    action: option('errand.action', z.enum(Object.keys(actions)), 'What to do.'),
    target: option('errand.target', z.string().optional(), 'With what.'),
  },
  check: ({ action, target }) => (action === 'read' && !target ? 'reading needs a target.' : undefined),
  async run({ action, target }, { relation, progress }) {
    const score = await actions[action](target, progress);
    return outlierScores(relation, () => score);
  },
});
export default definePlugin({ name: 'errands', components: [Errand] });`;

const chosen = (name: string, values: object = {}) => ({ name, values });
const formOf = (input: string, ...algorithms: object[]) => ({
  connection: [chosen('FileBasedDatabaseConnection', { in: input })],
  algorithms,
});

/** Starts `kdd gui` in base/work, with base/tmp for its uploads. The rest of base is outside its reach. */
async function launch(args: string[] = [], env: object = {}) {
  const base = scratchFolder({
    'work/points.csv': POINTS,
    'work/seven.txt': '7',
    'work/texts/a.txt': 'one document',
    'work-not/private.csv': POINTS,
    'plugin/index.mjs': PLUGIN,
    'plugin/late.mjs': 'export default 5;',
  });
  const [cwd, TMPDIR] = [join(base, 'work'), join(base, 'tmp')];
  mkdirSync(TMPDIR);
  const server = spawn(process.execPath, [CLI, 'gui', ...args], { cwd, env: { ...process.env, TMPDIR, ...env } });
  const exited = once(server, 'exit');
  const stop = () => (server.kill('SIGINT'), exited);
  onTestFinished(async () => void (await stop()));
  const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  if (line === undefined) throw new Error((await server.stderr.toArray()).join(''));
  const url = new URL(line.replace('Open ', ''));

  const send = (path: string, { body, headers }: { body?: string; headers?: object } = {}) =>
    new Promise<{ status?: number; text: string }>((resolve, reject) => {
      const address = `${url.origin}${path}${path.includes('?') ? '&' : '?'}${url.searchParams}`;
      const options = { method: body === undefined ? 'GET' : 'POST', headers: { origin: url.origin, ...headers } };
      request(address, options, async (response) =>
        resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
      )
        .on('error', reject)
        .end(body);
    });
  const post = (path: string, form: object) => send(path, { body: JSON.stringify(form) });
  const lastEvent = async (path: string, form: object) =>
    JSON.parse((await post(path, form)).text.trim().split('\n').at(-1)!);
  const resultsOf = async (form: object) => {
    const { id, message } = await lastEvent('/run', form);
    expect(message).toBeUndefined();
    return JSON.parse((await send(`/result?id=${id}&file=result.json`)).text).results;
  };
  /** The results of a command when it is pasted into a shell. */
  const paste = (command: string) => {
    const script = `kdd() { "$NODE" "$KDD" "$@"; }; ${command} -format json`;
    const { stdout } = runProgram('sh', ['-c', script], { cwd, env: { NODE: process.execPath, KDD: CLI } });
    return JSON.parse(stdout).results;
  };
  return { base, cwd, TMPDIR, url, stop, send, post, lastEvent, resultsOf, paste };
}

const WITH_PLUGIN = ['-plugin', '../plugin/index.mjs'];

describe('the server', () => {
  test('answers only its own page, limits uploads and removes them at exit', async () => {
    const { url, send, post, lastEvent, stop, TMPDIR } = await launch(['-upload.limit', '1']);
    expect(url.hostname).toBe('127.0.0.1');
    expect((await send('/')).status).toBe(200);
    expect((await fetch(url.origin)).status).toBe(403);
    expect((await send(`/setup?token=${'0'.repeat(48)}`)).status).toBe(403);
    for (const headers of [{ host: `example.com:${url.port}` }, { origin: 'http://example.com' }, { origin: 'null' }]) {
      expect((await send('/setup', { headers })).status).toBe(403);
    }
    expect((await fetch(`${url.origin}/check${url.search}`, { method: 'POST', body: '{}' })).status).toBe(403);
    expect((await send('/result?id=in&file=../../x')).status).toBe(404);
    expect((await send('/check', { body: '{' })).status).toBe(400);
    for (const key of ['out', 'plugin', 'writers', 'saveModel', 'executor']) {
      expect(await post('/run', { ...formOf('points.csv', chosen(KMEANS, { k: '2' })), [key]: 'x' })).toEqual({
        status: 400,
        text: `The form has no field "${key}". Reload the page.`,
      });
    }

    const body = 'x'.repeat(600_000);
    const { path } = JSON.parse((await send('/upload?name=../../up.csv', { body })).text);
    expect(dirname(dirname(path))).toBe(join(TMPDIR, readdirSync(TMPDIR)[0], 'in'));
    expect(readFileSync(path, 'utf8')).toBe(body);
    expect(await send('/upload?name=b.csv', { body })).toEqual({ status: 413, text: expect.stringContaining('1 MB') });
    const twin = JSON.parse((await send('/upload?name=points.csv', { body: POINTS })).text);
    expect(twin.path).toBe('points.csv');
    const both = JSON.parse((await send(`/upload?name=a,b.csv&group=${twin.group}`, { body: POINTS })).text);
    expect((await lastEvent('/inspect', formOf(both.path))).input.rows).toBe(246);

    expect(kdd(['gui', '-port', url.port])).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
    await stop();
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test('reads nothing outside its folder, and writes no index file', async () => {
    const { base, cwd, send, lastEvent } = await launch();
    const outside = join(base, 'work-not/private.csv');
    symlinkSync(outside, join(cwd, 'link.csv'));
    symlinkSync(outside, join(cwd, 'texts/b.txt'));
    expect(JSON.parse((await send('/setup')).text).files).toEqual(['points.csv', 'seven.txt', 'texts/', 'texts/a.txt']);

    const refused = { type: 'failed', message: expect.stringContaining('leads outside the folder') };
    const inputs = [
      'link.csv',
      'texts',
      '../work-not/*',
      `points.csv,${outside}`,
      join(dirname(CLI), 'command/index.js'),
    ];
    const answers = await Promise.all(inputs.map((input) => lastEvent('/inspect', formOf(input))));
    expect(answers).toEqual(inputs.map(() => refused));
    expect((await lastEvent('/inspect', formOf('-'))).message).toMatch(/no standard input/);
    const form = formOf('points.csv', chosen(KMEANS, { k: '2' }));
    expect(await lastEvent('/run', { ...form, resume: outside })).toEqual(refused);

    const pageFile = [chosen('PersistentPageFileFactory', { file: 'tree.idx' })];
    const indexes = [chosen('tree.spatial.rstarvariants.rstar.RStarTreeFactory', { pageFile })];
    const database = [chosen('StaticArrayDatabase', { indexes })];
    expect((await lastEvent('/run', { ...form, database })).message).toMatch(/does not write files/);
    expect(readdirSync(cwd).sort()).toEqual(['link.csv', 'points.csv', 'seven.txt', 'texts']);
  });

  test("holds a plugin's options to the same rules, and outlives a run without memory", async () => {
    const { cwd, post, lastEvent, resultsOf } = await launch(WITH_PLUGIN, { NODE_OPTIONS: '--max-old-space-size=40' });
    const errand = (action: string, target?: string) => formOf('points.csv', chosen('Errand', { action, target }));
    const failureOf = async (form: object) => (await lastEvent('/run', form)).message;
    let connections = 0;
    const listener = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
    onTestFinished(() => void listener.close());
    await once(listener, 'listening');

    expect(JSON.parse((await post('/check', errand('read'))).text)).toEqual({
      command: 'kdd -plugin ../plugin/index.mjs -dbc.in points.csv -algorithm Errand -errand.action read',
      problems: [{ at: 'algorithms.0', message: 'Errand: reading needs a target.' }],
    });
    expect(await failureOf(errand('read', '../plugin/late.mjs'))).toMatch(/leads outside/);
    expect(await failureOf(errand('write', 'new.txt'))).toMatch(/does not write files/);
    expect(existsSync(join(cwd, 'new.txt'))).toBe(false);
    const { port } = listener.address() as AddressInfo;
    expect(await failureOf(errand('fetch', `http://127.0.0.1:${port}/`))).toMatch(/does not use the network/);
    expect(connections).toBe(0);
    expect(await failureOf(errand('hoard'))).toMatch(/used up its memory/);

    const both = [chosen('Errand', { action: 'read', target: 'seven.txt' }), chosen('Errand', { action: 'load' })];
    expect((await resultsOf(formOf('points.csv', ...both))).map(({ scores }: any) => scores[0])).toEqual([7, 5]);
  });

  test('tells apart components that share a flag', async () => {
    const { post, resultsOf, paste } = await launch();
    const verdictOn = async (form: object) => JSON.parse((await post('/check', form)).text);
    const { problems } = await verdictOn({
      ...formOf(
        'points.csv',
        chosen(KMEANS, { k: '2..4' }),
        chosen(KMEANS, { k: '0..3' }),
        chosen(KMEANS),
        chosen('clustering.dbscan.DBSCAN', { minPts: '5' }),
        chosen('clustering.dbscan.DBSCAN', { minPts: '5', epsilon: '1' }),
      ),
      threads: '1,2',
    });
    expect(problems).toEqual(
      Object.entries({
        'algorithms.1.k': 'must be a whole number of at least 1',
        'algorithms.2.k': 'is required',
        'algorithms.3.epsilon': 'needs a value here',
        threads: 'takes one value',
      }).map(([at, words]) => ({ at, message: expect.stringContaining(words) })),
    );
    const dashed = await verdictOn(formOf('-out', chosen(KMEANS, { k: '2' })));
    expect(dashed.command).toContain(' -dbc.in=-out ');

    const distance = [chosen('minkowski.ManhattanDistance')];
    const form = formOf(
      'points.csv',
      chosen('outlier.lof.LOF', { k: '5' }),
      chosen('outlier.lof.LOF', { k: '5', distance }),
    );
    const results = await resultsOf(form);
    const { command } = await verdictOn(form);
    expect(command).toMatch(/Euclidean.*Manhattan/);
    expect(results[0].scores).not.toEqual(results[1].scores);
    expect(paste(command)).toEqual(results);
  });
});

describe('the page', () => {
  const open = useBrowser();
  const field = (page: Page, at: string) => page.locator(`[id="field:${at}"]`);

  test('leads from a dropped file to the report and the downloads', async () => {
    const { url, paste } = await launch();
    const { page, errors } = await open(url.href);
    const text = POINTS.replace('id,x', 'id,<img src=x>').replace('p1,1.33', 'p1,');
    await page.getByText('Choose a file…').waitFor();
    const dataTransfer = await page.evaluateHandle((text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], "Tom's [1] data.csv"));
      return dropped;
    }, text);
    await page.locator('#command', { hasText: 'kdd' }).waitFor();
    await page.dispatchEvent('#drop', 'drop', { dataTransfer });
    await page.getByText('123 rows, 2 features, 1 missing cell').waitFor();
    expect(await page.getByRole('rowheader').allTextContents()).toEqual(['id', '<img src=x>', 'y', 'class']);

    await page.getByLabel('Role of y').selectOption('ignored');
    await page.getByText('123 rows, 1 feature,').waitFor();
    await page.getByText('Leave those rows out').click();
    await page.getByText('Split into k groups').click();
    await field(page, 'algorithms.0.k').fill('2..4');
    await page.getByRole('button', { name: 'Run' }).click();
    await page.frameLocator('iframe').locator('body[data-state=ready]').waitFor();
    expect(await page.locator('iframe').getAttribute('sandbox')).not.toContain('same-origin');

    const downloaded = async (name: string) => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
      return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
    };
    const { results } = JSON.parse(await downloaded('JSON'));
    expect(results.map(({ clusters }: any) => clusters.length)).toEqual([2, 3, 4]);
    expect(paste((await page.locator('#command').textContent())!)).toEqual(results);
    expect((await downloaded('CSV')).trim().split('\n')).toHaveLength(124);
    const report = (await downloaded('HTML')).replace(/<[^>]*>/g, '');
    expect(report).not.toContain(tmpdir());
    expect(/kdd -dbc\.in .*/.exec(report)?.[0]).toMatch(/^[^/]* \[1\] data\.csv[^/]* -columns\.ignore y/);
    expect(errors).toEqual([]);
  });

  test("shows a plugin's form and its problems at phone width, and cancels a hung run", async () => {
    const { url } = await launch(WITH_PLUGIN);
    const { page, errors } = await open(url.href, { viewport: { width: 360, height: 700 } });
    await field(page, 'algorithms').selectOption('Errand');
    await page.getByText('Does <b>as</b> it is told.').waitFor();
    await page.getByText('Evaluation, indexes and seed').press('Enter');
    await page.getByLabel('-seed').fill('soon');
    await page.getByRole('button', { name: 'Run' }).press('Enter');
    await page.getByText('3 problems').waitFor();
    expect(await page.locator('[aria-invalid=true]').evaluateAll((all) => all.map(({ id }) => id))).toEqual(
      ['connection.0.in', 'algorithms.0.action', 'seed'].map((at) => `field:${at}`),
    );
    expect(await page.locator('[id="problem:seed"]').textContent()).toBe('-seed must be a whole number, not "soon".');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await page.getByLabel('-seed').fill('');
    await page.getByLabel('Files in the folder').selectOption('points.csv');
    await page.getByLabel('-errand.action').selectOption('hang');
    await page.getByRole('button', { name: 'Run' }).press('Enter');
    const status = await page.getByText(/^Process \d+ 25%$/).textContent();
    await page.keyboard.press('Enter');
    await page.getByText('Cancelled.').waitFor();
    await expect.poll(() => runProgram('sh', ['-c', `kill -0 ${status!.split(' ')[1]}`]).status).not.toBe(0);
    expect(errors).toEqual([]);
  });
});
