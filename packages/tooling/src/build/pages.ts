import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { replaceFiles, SOURCES, type Step } from './cache.js';
import { licenceNotices } from './licences.js';

const ENTRIES = 'packages/*/src/**/browser/main.ts';
const GENERATED = 'packages/*/src/**/generated/browser.ts';
const BUNDLED_FILES = '.cache/page-inputs.json';

/** Bundles each browser/main.ts and the style.css beside it to generated/browser.ts, which exports both as strings. */
export const pages: Step = {
  name: 'pages',
  inputs: [...SOURCES, '!**/generated/**'],
  outputs: [GENERATED, BUNDLED_FILES],
  async run() {
    const files = new Map<string, string>();
    const bundled: string[] = [];
    for (const entry of globSync(ENTRIES).sort()) {
      const [script, style] = await Promise.all([bundle(entry), bundle(join(entry, '../style.css'))]);
      // A page is passed on without the package, so it carries the licences itself.
      const notices = `/*\n${licenceNotices(script.inputs, 'This script').replaceAll('*/', '* /')}\n*/`;
      const texts = { script: script.text + notices, style: style.text };
      const exported = Object.entries(texts).map(
        ([name, text]) => `export const ${name}: string = ${JSON.stringify(inlineable(text, entry))};\n`,
      );
      files.set(join(entry, '../../generated/browser.ts'), exported.join(''));
      bundled.push(...script.inputs);
    }
    replaceFiles(pages.outputs, files.set(BUNDLED_FILES, JSON.stringify(bundled)));
  },
};

/** The files whose code is in the pages. */
export const filesInPages = (): string[] => JSON.parse(readFileSync(BUNDLED_FILES, 'utf8')) as string[];

async function bundle(entry: string): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome111', 'firefox113', 'safari16.4'],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return { text: outputFiles[0].text, inputs: inputs.filter(([, use]) => use.bytesInOutput > 0).map(([file]) => file) };
}

/** An HTML parser must hand the text on unchanged, or its hash would not match the page's security policy. */
function inlineable(text: string, entry: string): string {
  if (/<\/(script|style)|<!--/i.test(text))
    throw new Error(`The bundle of ${entry} has text that would end its element.`);
  return text.replace(/\r\n?/g, '\n');
}
