import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { useBrowser, type Screen } from './support/browser.js';
import { CLI, kdd, kddJson, ROOT, runProgram, scratchFolder } from './support/index.js';

const POINTS = '-in data/points.csv';
const PHONE: Screen = { viewport: { width: 360, height: 700 }, colorScheme: 'dark' };

function folderWith(files: Record<string, string> = {}): string {
  const folder = scratchFolder(files);
  cpSync(join(ROOT, 'examples/data'), join(folder, 'data'), { recursive: true });
  return folder;
}

it('shows a command that makes the same file again, on any number of threads', () => {
  const cwd = folderWith({ "it's $HOME.csv": '1,2,3\n2,3,5\n9,9,1\n8,9,0\n' });
  kdd(['-in', "it's $HOME.csv", '-algorithm', 'kmeans', '-k', '2', '-out', 'a b.html'], { cwd });
  const first = readFileSync(join(cwd, 'a b.html'), 'utf8');
  const command = /<pre class="command".*?>(.*?)<\/pre/s
    .exec(first)![1]
    .replace(/<\/?span>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const script = `kdd() { "$0" "$CLI" "$@" -threads 1; }; rm 'a b.html'; ${command}`;
  expect(runProgram('sh', ['-c', script, process.execPath], { cwd, env: { CLI } }).status).toBe(0);
  expect(readFileSync(join(cwd, 'a b.html'), 'utf8').replace(' <span>-threads</span> 1', '') === first).toBe(true);
});

describe('in a browser', () => {
  const open = useBrowser();

  /** Also checks, when the test ends, that the page had no error and asked for nothing. */
  async function report(args: string | string[], files?: Record<string, string>, screen?: Screen) {
    const cwd = folderWith(files);
    const json = kddJson([...(typeof args === 'string' ? args.split(' ') : args), '-out', 'report.html'], { cwd });
    const file = join(cwd, 'report.html');
    const { page, errors } = await open('about:blank', screen);
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector('body[data-state=ready]');
    onTestFinished(() => expect([...errors, ...requests.slice(1)]).toEqual([]));
    return { page, json, results: json.results, bytes: statSync(file).size };
  }

  const blockOf = (page: Page, title: string) =>
    page.locator('.block', { has: page.getByRole('heading', { name: title, exact: true }) });
  const rowsOf = (page: Page) =>
    page.locator('section', { has: page.getByRole('heading', { name: 'Rows', exact: true }) });
  const cells = (within: Locator, column: number) => within.locator(`tbody td:nth-child(${column})`).allInnerTexts();
  const overflow = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

  /** A place in the scatter plot's frame, as shares of its width and height. */
  async function inFrame(page: Page, x: number, y: number): Promise<[number, number]> {
    const frame = page.locator('.stage [aria-label=frame]').first();
    await frame.scrollIntoViewIfNeeded();
    const box = (await frame.boundingBox())!;
    return [box.x + x * box.width, box.y + y * box.height];
  }

  it('shows a clustering whose rows can be pointed at, zoomed to, searched and sorted', async () => {
    const { page, results } = await report(`${POINTS} -algorithm kmeans -k 3`);
    expect(await cells(blockOf(page, 'Clusters'), 2)).toEqual(results[0].clusters.map(({ size }: any) => String(size)));
    expect(await blockOf(page, 'Evaluation').innerText()).toContain(results[0].evaluation.ari.toFixed(3));
    expect(await page.locator('#part-0').innerText()).toMatch(/123 rows, 2 features\s+Id column\s+id/);

    // One stray has the greatest x and y of all.
    await page.mouse.move(...(await inFrame(page, 0.963, 0.037)));
    expect(await page.getByRole('tooltip').innerText()).toMatch(/class\s+stray\s+x\s+10\s+y\s+9.5/);
    await page.mouse.down();
    await page.mouse.move(...(await inFrame(page, 0.5, 0.5)));
    await page.mouse.up();
    const ticks = () => page.locator('.stage [aria-label="x-axis tick label"] text').allTextContents();
    expect(Number((await ticks())[0])).toBeGreaterThanOrEqual(5);
    await page.getByLabel('x', { exact: true }).selectOption({ label: 'row' });
    expect(await ticks()).toContain('120');

    const rows = rowsOf(page);
    await rows.getByRole('searchbox').fill('STRAY');
    await rows.getByRole('button', { name: /^x/ }).click();
    expect(await cells(rows, 5)).toEqual(['10', '5', '0']);
    await rows.getByRole('searchbox').fill('');
    await rows.getByLabel('cluster').selectOption({ label: '1' });
    await rows.getByRole('button', { name: 'Next' }).click();
    expect(await rows.getByRole('status').innerText()).toBe(`16–30 of ${results[0].clusters[1].size} rows`);
  });

  it('shows documents, at phone width and in the dark', async () => {
    const { page, results } = await report('-in data/news.csv -algorithm ellipsoidal -k 3 -s auto', {}, PHONE);
    const [{ topFeatures, centroid, typicalRows }] = results[0].clusters;
    const card = page.locator('.card').first();
    expect(await card.locator('.terms bdi').allInnerTexts()).toEqual(topFeatures);
    expect(await card.innerText()).toContain(centroid[topFeatures[0]].toFixed(3));
    const typical = await card.locator('.typical .quiet').first().innerText();
    expect(readFileSync(join(ROOT, 'examples/data/news.csv'), 'utf8').split('\n')[typicalRows[0] + 1]).toContain(
      typical,
    );
    expect(await blockOf(page, 'Gap curve').locator('[aria-label=dot]').first().locator('> *').count()).toBe(
      results[0].gap.length,
    );
    expect(await blockOf(page, 'Scatter plot').innerText()).toContain('principal components, which hold');
    await page.getByLabel('y', { exact: true }).selectOption({ label: 'cluster axis 2' });
    expect(await page.locator('.stage [aria-label="x-axis label"]').textContent()).toBe('cluster axis 1');
    expect(await overflow(page)).toBe(0);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe('rgb(20, 23, 28)');
  });

  it('shows outliers, a cluster order, a dendrogram and k-distances side by side', async () => {
    const { page, results } = await report(
      `${POINTS} -algorithm lof,OPTICSXi,hdbscan,dbscan -lof.k 10 -xi 0.1 -optics.minpts 8 -hdbscan.minPts 8 -dbscan.minpts 5`,
      {},
      PHONE,
    );
    const strongest = results[0].ids[results[0].ranks.indexOf(1)];
    expect((await cells(blockOf(page, 'Strongest outliers').first(), 2))[0]).toBe(strongest);
    expect((await cells(rowsOf(page), 2))[0]).toBe(strongest);
    expect(await blockOf(page, 'ROC curve').innerText()).toContain('3 rows of class "stray"');
    expect(await blockOf(page, 'Reachability plot').locator('[aria-label=rect] rect').count()).toBe(123);
    expect(await blockOf(page, 'Dendrogram').locator('[aria-label=link] path').count()).toBe(2 * 122);
    expect(await blockOf(page, 'k-distance curve').innerText()).toContain(`ε = ${results[3].epsilon}`);
    expect(await overflow(page)).toBe(0);
  });

  it('shows the scores of a sweep, and its best result', async () => {
    const { page, results } = await report(`${POINTS} -algorithm kmeans -k 2..5`);
    const best = results.find(({ bestBy }: any) => bestBy).clusters.length;
    expect(await cells(blockOf(page, 'Scores'), 1)).toEqual(['2', '3', '4', '5']);
    expect(await page.locator('.marked td').first().innerText()).toBe(String(best));
    expect(await page.locator('.multiples .plot').count()).toBe(6);
    expect(await cells(blockOf(page, 'Clusters'), 1)).toHaveLength(best);
  });

  it('shows how a stream changed', async () => {
    const { page } = await report('-in data/stream -algorithm ellipsoidal -k 2');
    expect(await blockOf(page, 'Timeline').locator('[aria-label=bar] rect').count()).toBe(6);
    expect((await cells(blockOf(page, 'Rising terms'), 3)).slice(-2)).toContainEqual(expect.stringMatching(/^moon/));
  });

  it('sorts itemsets and rules', async () => {
    const files = { 'baskets.txt': 'a b c\na b\na b\na c\na\n' };
    const args = '-in baskets.txt -dbc.parser SimpleTransactionParser -algorithm fpgrowth,AssociationRuleGeneration';
    const { page } = await report(`${args} -minsupp 2 -minsupp 2 -minmeasure 0.1`, files);
    const [itemsets, rules] = [blockOf(page, 'Itemsets'), blockOf(page, 'Rules')];
    expect(await cells(itemsets, 2)).toEqual(['5', '3', '3', '2', '2']);
    await itemsets.getByRole('button', { name: 'items' }).click();
    expect(await cells(itemsets, 1)).toEqual(['a', 'a, b', 'a, c', 'b', 'c']);
    await rules.getByRole('button', { name: 'confidence' }).click();
    expect(await cells(rules, 4)).toEqual(['0.400', '0.600', '1.000', '1.000']);
  });

  it('shows markup as text, wherever it comes from', async () => {
    const mark = (name: string) => `</script><img src=x onerror=alert('${name}')><!--`;
    const fileName = '<img src=x onerror=alert(1)>.csv';
    const lines = [0, 1, 2, 7, 8].map(
      (x) => `${mark(`id${x}`)},${mark(x < 5 ? 'near' : 'far')},${mark('note')},${x + 1},${9 - x}`,
    );
    const plugin = `import { anyVectors, defineAlgorithm, definePlugin } from 'kdd';
      const run = (_, { warn }) => (warn(${JSON.stringify(mark('warning'))}), { kind: '<i>', says: ${JSON.stringify(mark('plugin'))} });
      export default definePlugin({ name: 'own', components: [defineAlgorithm({ name: 'Own', summary: 'Own.', input: anyVectors, run })] });`;
    const files = {
      [fileName]: [`id,class,${mark('label')},${mark('feature')},y`, ...lines].join('\n'),
      'own.mjs': plugin,
    };
    const { page } = await report(
      ['-in', fileName, ...'-plugin own.mjs -algorithm ellipsoidal,agnes,Own -k 2'.split(' ')],
      files,
    );
    await page.mouse.move(...(await inFrame(page, 0.037, 0.037)));
    expect(await page.getByRole('tooltip').innerText()).toContain(mark('id0'));
    const text = await page.locator('main').innerText();
    for (const name of ['id7', 'far', 'note', 'label', 'feature', 'warning', 'plugin'])
      expect(text).toContain(mark(name));
    expect(await page.locator('.terms').first().innerText()).toContain(mark('feature'));
    expect(await page.title()).toContain(fileName);
    expect([await page.locator('img, i').count(), await page.locator('script').count()]).toEqual([0, 2]);
    const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^ ]+'; style-src 'sha256-[^ ]+';/);
  });

  it('samples a large table, says so, and keeps its outliers', async () => {
    const lines = Array.from({ length: 160_000 }, (_, row) => `r${row},${row === 77_777 ? 900 : row % 10},${row % 7}`);
    const { page, bytes } = await report('-in large.csv -algorithm hbos', {
      'large.csv': `id,x,y\n${lines.join('\n')}`,
    });
    expect(bytes).toBeLessThan(10_000_000);
    expect(await rowsOf(page).innerText()).toContain('a random sample of 150,000 of the 160,000 rows');
    expect((await cells(rowsOf(page), 2))[0]).toBe('r77777');
  });
});
