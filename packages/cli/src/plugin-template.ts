import { API_VERSION } from '@kdd/task';

declare const KDD_VERSION: string;

const LINKS = '.kdd-links.json';

const source = (
  name: string,
): string => `import { defineAlgorithm, definePlugin, denseVectors, option, outlierScores } from 'kdd';
import * as z from 'zod';

export const FarFromCentre = defineAlgorithm({
  name: 'outlier.FarFromCentre',
  summary: 'Scores each row by its distance from the mean of all rows.',
  input: denseVectors,
  options: {
    p: option('farfromcentre.p', z.number().min(1).default(2), 'The norm: 1 is Manhattan, 2 Euclidean.'),
  },
  // Loops that go through forEach show progress and stop on Ctrl-C.
  async run({ p }, { relation, forEach }) {
    const { size, dimensions } = relation;
    const centre = new Float64Array(dimensions);
    await forEach('Finding the centre', size, (id) => {
      relation.get(id).forEachNonZero((feature, value) => (centre[feature] += value / size));
    });
    const scores = new Float64Array(size);
    await forEach('Scoring', size, (id) => {
      const row = relation.get(id);
      scores[id] = centre.reduce((sum, mean, feature) => sum + Math.abs(row.get(feature) - mean) ** p, 0) ** (1 / p);
    });
    return outlierScores(relation, (id) => scores[id], { scoreName: 'Distance from the centre' });
  },
});

export default definePlugin({ name: '${name}', apiVersion: ${API_VERSION}, components: [FarFromCentre] });
`;

const TEST = `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from 'kdd';
import { checkComponent } from 'kdd/testing';
import { FarFromCentre } from './index.js';

test('passes the checks for an algorithm', () => checkComponent(FarFromCentre()));

test('scores rows by their distance from the mean', async () => {
  const { scores } = await run(FarFromCentre({ p: 1 }), [[0], [0], [0], [8]]);
  assert.deepEqual(scores, [2, 2, 2, 6]);
});
`;

const readme = (name: string): string => `# ${name}

A plugin for kdd.

\`\`\`sh
kdd -plugin . -dbc.in FILE -algorithm FarFromCentre
npm test
\`\`\`

The tests import kdd and zod. Unless those are installed, \`npm test\` links the ones that wrote this package. In a fresh
clone, run \`npm install --no-save\` with kdd's tarball or git address.
`;

const LINKER = `// Links the kdd that wrote this package, and its zod, unless they are installed. npm removes links that it did not make.
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';

const folders = existsSync('${LINKS}') ? JSON.parse(readFileSync('${LINKS}', 'utf8')) : {};
mkdirSync('node_modules', { recursive: true });
for (const [name, folder] of Object.entries(folders)) {
  const link = 'node_modules/' + name;
  if (existsSync(folder) && !existsSync(link)) symlinkSync(folder, link, 'junction');
}
`;

const manifest = (name: string): object => ({
  name,
  version: '0.1.0',
  description: 'A plugin for kdd',
  keywords: ['kdd-plugin'],
  type: 'module',
  exports: './index.js',
  files: ['index.js'],
  scripts: { pretest: 'node link-kdd.js', test: 'node --test' },
  // Optional, so that npm installs no second copy: the kdd that loads the plugin supplies both.
  peerDependencies: { kdd: `>=${KDD_VERSION}`, zod: '^4' },
  peerDependenciesMeta: { kdd: { optional: true }, zod: { optional: true } },
});

/** The files of a new plugin, by their names. `links` has the folder of each package that its tests import. */
export function pluginFiles(name: string, links: Readonly<Record<string, string>>): Record<string, string> {
  return {
    'package.json': `${JSON.stringify(manifest(name), null, 2)}\n`,
    'index.js': source(name),
    'index.test.js': TEST,
    'README.md': readme(name),
    'link-kdd.js': LINKER,
    [LINKS]: `${JSON.stringify(links)}\n`,
    '.gitignore': `node_modules/\n${LINKS}\n`,
  };
}
