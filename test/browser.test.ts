import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as inBrowser from '../dist/browser.js';
import * as inNode from '../dist/index.js';
import { useBrowser } from './support/browser.js';
import { linkPackage, ROOT, runProgram, scratchFolder } from './support/index.js';

const BUNDLE = readFileSync(join(ROOT, 'dist/browser.js'), 'utf8');
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

test('the browser gets every algorithm, distance, filter and evaluator, and nothing of Node', () => {
  const portable = /^(algorithm|distance|similarity|filter|evaluator|linkage|initialization)$/;
  const names = Object.keys(inNode).filter((name) => portable.test(inNode[name].definition?.kind.name));
  expect(
    names.filter((name) => !(name in inBrowser)),
    'Add their file to packages/kdd/src/browser.ts',
  ).toEqual([]);
  expect(Object.keys(inBrowser).filter((name) => !(name in inNode))).toEqual([]);
  expect(BUNDLE).not.toMatch(/["']node:\w|\bprocess\.\w|\bBuffer\.\w/);
});

test("a bundler that builds for a browser gets it for 'kdd'", () => {
  const cwd = scratchFolder({ 'a.mjs': "console.log(import.meta.resolve('kdd'), import.meta.resolve('kdd/browser'))" });
  linkPackage(cwd);
  const { stdout } = runProgram(process.execPath, '--conditions=browser a.mjs', { cwd });
  expect(stdout).toMatch(/browser\.js .*browser\.js/);
});

/** Runs on both sides, so it may use nothing but its argument. */
async function analyse(kdd): Promise<string> {
  const table = (size, dimensions) =>
    Array.from({ length: size }, (_, i) =>
      Array.from(
        { length: dimensions },
        (_, j) => (i % 3 === j % 3 ? 8 : 0) + (((i + 1) * (j + 7) * 7919) % 1009) / 400,
      ),
    );
  const results = [];
  for (const rows of [table(600, 3), table(300, 40)]) {
    for (const algorithm of [kdd.KMeans({ k: 3 }), kdd.DBSCAN({ epsilon: 6, minPts: 4 }), kdd.HDBSCAN()]) {
      results.push((await kdd.run(algorithm, rows, { threads: 4 })).assignment);
    }
    results.push((await kdd.run(kdd.LOF({ k: 5 }), rows)).scores);
  }
  const data = ['rockets reach orbit', 'garlic in butter', 'a rocket in orbit', 'butter and garlic sauce'];
  const text = kdd.TermVectors({ stem: true });
  const report = await new kdd.KDDTask({
    connection: kdd.MemoryConnection({ data, text }),
    algorithms: [kdd.Ellipsoidal({ k: 2 })],
  }).run();
  results.push(report.results[0].assignment, (await kdd.predict(report.model(), ['garlic'])).assignment);

  const database = await kdd.createDatabase(table(200, 3), { updatable: true, indexes: [kdd.MemoryKDTree()] });
  database.insert([1, 2, 3]);
  results.push(
    await database.knn([1, 2, 4], 3),
    await database.range(0, 1),
    new kdd.SparseVector(3, [1], [5]).toArray(),
  );

  const slow = kdd.Ellipsoidal({ k: 9, restarts: 10_000 });
  results.push(await kdd.run(slow, table(600, 40), { signal: AbortSignal.timeout(30) }).catch(({ code }) => code));
  return JSON.stringify(results);
}

async function serve(headers: object): Promise<string> {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/kdd.js';
    response.writeHead(200, { ...headers, 'Content-Type': isScript ? 'text/javascript' : 'text/html' });
    response.end(isScript ? BUNDLE : '<!doctype html><title>kdd</title>');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

describe('in Chromium', () => {
  const open = useBrowser();

  test.each([false, true])('the results are those of Node; cross-origin isolated: %s', async (isolated) => {
    const { page, errors } = await open(await serve(isolated ? ISOLATION : {}));
    expect(await page.evaluate("typeof SharedArrayBuffer !== 'undefined'")).toBe(isolated);
    const results = JSON.parse(await page.evaluate(`import('/kdd.js').then(${analyse})`));
    expect(results).toEqual(JSON.parse(await analyse(inNode)));
    expect(results.at(-1)).toBe('KDD_ABORTED');
    expect(errors).toEqual([]);
  });
});
