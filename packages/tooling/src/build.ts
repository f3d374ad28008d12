import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

await mkdir('packages/compute/src/generated', { recursive: true });
await mkdir('packages/compute/assembly', { recursive: true });
for (const file of (await readdir('packages/compute/assembly')).filter((name) => name.endsWith('.ts'))) {
  let binary = '';
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--use', 'abort='];
  const { error, stderr } = await asc.main([`packages/compute/assembly/${file}`, '-o', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => void (binary = Buffer.from(contents).toString('base64')),
  });
  if (error) throw new Error(stderr.toString());
  await writeFile(
    `packages/compute/src/generated/${file}`,
    `const base64: string = '${binary}';\nexport default base64;\n`,
  );
}
await rm('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    index: 'packages/kdd/src/index.ts',
    worker: 'packages/kdd/src/worker.ts',
    cli: 'packages/cli/src/bin.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  define: { KDD_VERSION: JSON.stringify(process.env.npm_package_version) },
  banner: {
    js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
  },
});
