import { chmodSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { CLI, linkPackage, ROOT, runProgram, scratchFolder, type Outcome } from './support/index.js';

interface Block {
  readonly line: number;
  /** What follows the opening fence: `sh`, `js`, `js NAME`, `sh skip`. */
  readonly words: readonly string[];
  readonly code: string;
}

const FENCED = /^( *)```(.*)\n([^]*?)^\1```$/gm;

function runnableBlocks(markdown: string): Block[] {
  return [...markdown.matchAll(FENCED)]
    .map(({ 1: indent, 2: info, 3: code, index }) => ({
      line: markdown.slice(0, index).split('\n').length,
      words: info.trim().split(/\s+/),
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
    }))
    .filter(({ words }) => ['sh', 'js'].includes(words[0]) && !words.includes('skip'));
}

/** A folder as a reader has it: the examples, the package to import, and the command on the path. */
function readersFolder(): string {
  const folder = scratchFolder({
    'package.json': '{ "type": "module" }',
    'node_modules/.bin/kdd': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  chmodSync(join(folder, 'node_modules/.bin/kdd'), 0o755);
  linkPackage(folder);
  if (existsSync(join(ROOT, 'examples'))) cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  return folder;
}

function runBlock({ line, words: [language, name], code }: Block, cwd: string): Outcome {
  const env = { PATH: `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}` };
  if (language === 'sh') return runProgram('bash', ['-e', '-o', 'pipefail', '-c', code], { cwd, env });
  const file = name ?? `example-${line}.js`;
  writeFileSync(join(cwd, file), code);
  return runProgram(process.execPath, [file], { cwd, env });
}

describe.each(globSync(['README.md', 'docs/*.md'], { cwd: ROOT }))('%s', (page) => {
  const markdown = readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
  const blocks = runnableBlocks(markdown);

  test('links to files that exist', () => {
    const links = markdown.replace(FENCED, '').matchAll(/\]\((?![a-z]+:)([^)#\s]+)/g);
    const broken = [...links]
      .map(([, target]) => target)
      .filter((target) => !existsSync(join(ROOT, dirname(page), target)));
    expect(broken).toEqual([]);
  });

  if (blocks.length === 0) return;
  test('has examples that run, in order', () => {
    const folder = readersFolder();
    for (const block of blocks) {
      const { status, stderr } = runBlock(block, folder);
      expect.soft(status, `${page}:${block.line}\n${block.code}\n${stderr}`).toBe(0);
    }
  });
});
