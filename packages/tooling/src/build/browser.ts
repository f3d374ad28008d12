import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, type BuildResult, type Metafile, type Plugin } from 'esbuild';

export const BROWSER = 'dist/browser.js';
export const BROWSER_DECLARATIONS = 'dist/browser.d.ts';

/** What NAME.browser.ts exports takes the place of what NAME.ts does. */
const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    // Its `import()`s reach whole packages, which esbuild could then no longer shake.
    bundler.onResolve({ filter: /^@kdd\/distributed$/ }, () => ({ external: true, sideEffects: false }));
    bundler.onLoad({ filter: /packages[/\\].*\.ts$/ }, ({ path, suffix }) => {
      const standIn = path.replace(/\.ts$/, '.browser.ts');
      if (suffix || !existsSync(standIn)) return undefined;
      return {
        contents: `${readFileSync(standIn, 'utf8')}\nexport * from './${basename(path)}?original';`,
        loader: 'ts',
      };
    });
  },
};

/** Bundles the browser's library into one file, and refuses one that needs anything of Node. */
export async function buildForBrowser(): Promise<BuildResult<{ write: false; metafile: true }>> {
  const result = await build({
    entryPoints: ['packages/kdd/src/browser.ts'],
    outfile: BROWSER,
    bundle: true,
    format: 'esm',
    // The files that need Node are reached through the packages' index.ts, and then shaken out.
    platform: 'node',
    target: 'es2023',
    minifyWhitespace: true,
    metafile: true,
    write: false,
    plugins: [standIns],
  });
  requireNoImports(result.metafile);
  return result;
}

function requireNoImports({ inputs, outputs }: Metafile): void {
  const { imports, inputs: kept } = outputs[BROWSER];
  if (imports.length === 0) return;
  const needed = new Set(imports.map(({ path }) => path));
  const files = Object.keys(kept).filter((file) => inputs[file].imports.some(({ path }) => needed.has(path)));
  throw new Error(
    `The browser's library would need ${[...needed].join(', ')}, for ${files.join(', ')}.\n` +
      'Export what uses them from a file that only packages/kdd/src/index.ts lists, or put a NAME.browser.ts beside such a file.',
  );
}

/** Every type of the main entry, and those of its values that the browser has. */
export function browserDeclarations(values: readonly string[]): string {
  return `export type * from './index.js';\nexport { ${values.join(', ')} } from './index.js';\n`;
}
