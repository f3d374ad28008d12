import { basename } from 'node:path';
import { globSync } from 'tinyglobby';
import { replaceFiles, type Step } from './cache.js';

const ASSEMBLY = 'packages/compute/assembly';
const GENERATED = 'packages/compute/src/generated';
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--use', 'abort='];
/** For NAME.shared.ts, which runs on several threads in one memory. */
const SHARED_FLAGS = ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536'];

/** Compiles each assembly/NAME.ts to generated/NAME.ts, which exports it in base 64. Sub-folders hold shared code. */
export const kernels: Step = {
  name: 'kernels',
  inputs: [`${ASSEMBLY}/**/*.ts`],
  outputs: [`${GENERATED}/*.ts`],
  async run() {
    const files = new Map<string, string>();
    for (const entry of globSync([`${ASSEMBLY}/*.ts`, '!**/*.{d,test}.ts'])) {
      const base64 = await compile(entry);
      files.set(`${GENERATED}/${basename(entry)}`, `const base64: string = '${base64}';\nexport default base64;\n`);
    }
    replaceFiles(kernels.outputs, files);
  },
};

async function compile(entry: string): Promise<string> {
  const { main } = await import('assemblyscript/asc');
  let base64 = '';
  const flags = entry.endsWith('.shared.ts') ? [...FLAGS, ...SHARED_FLAGS] : FLAGS;
  const { error } = await main([entry, '-o', 'kernel.wasm', ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (base64 = Buffer.from(contents).toString('base64')),
  });
  if (error) throw new Error(`${entry} does not compile: ${error.message}`);
  return base64;
}
