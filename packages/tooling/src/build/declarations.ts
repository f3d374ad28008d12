import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SOURCES, type Step } from './cache.js';

const EMITTED = '.cache/types';
export const DECLARATIONS = 'dist/index.d.ts';
const TESTING_DECLARATIONS = 'dist/testing.d.ts';
/** The report on the API as it is now, and what is wrong with that API. Only `npm run api` judges them. */
export const FRESH_REPORT = '.cache/api/kdd.api.md';
export const API_PROBLEMS = '.cache/api/problems.txt';

/** Emits the declarations of the public API and rolls them up into one file. */
export const declarations: Step = {
  name: 'declarations',
  inputs: [...SOURCES, 'packages/kdd/api-extractor.json'],
  outputs: [DECLARATIONS, TESTING_DECLARATIONS, FRESH_REPORT, API_PROBLEMS],
  async run() {
    await emit();
    await rollUp();
    addTesting();
  },
};

async function emit(): Promise<void> {
  const { default: ts } = await import('typescript');
  const config: unknown = ts.readConfigFile('tsconfig.json', ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  rmSync(EMITTED, { recursive: true, force: true });
  const program = ts.createProgram(
    fileNames.filter((file) => !/\/packages\/(bench|cli|tooling)\/src\//.test(file)),
    // Checking is the job of `npm run typecheck`.
    {
      ...options,
      noEmit: false,
      noCheck: true,
      declaration: true,
      declarationMap: true,
      emitDeclarationOnly: true,
      // A member marked @internal serves kdd's own packages, and is no part of the promise.
      stripInternal: true,
      rootDir: resolve('packages'),
      outDir: resolve(EMITTED),
    },
  );
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}

/** The entry of `kdd/testing` takes its types from the main one, so its declarations need no rolling up. */
function addTesting(): void {
  const text = readFileSync(`${EMITTED}/kdd/src/testing.d.ts`, 'utf8').replace(/\/\/# sourceMappingURL.*/, '');
  writeFileSync(TESTING_DECLARATIONS, text);
  appendFileSync(FRESH_REPORT, `\n## kdd/testing\n\n\`\`\`ts\n${text.replace(/^ *\/\*\*[^]*?\*\/\n/gm, '')}\`\`\`\n`);
}

async function rollUp(): Promise<void> {
  const { Extractor, ExtractorConfig, ExtractorLogLevel } = await import('@microsoft/api-extractor');
  const configObjectFullPath = resolve('packages/kdd/api-extractor.json');
  const config = ExtractorConfig.prepare({
    configObject: ExtractorConfig.loadFile(configObjectFullPath),
    configObjectFullPath,
    packageJsonFullPath: resolve('package.json'),
  });
  const problems: string[] = [];
  mkdirSync(config.reportFolder, { recursive: true });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === ExtractorLogLevel.Error)
        problems.push(`${message.formatMessageWithLocation(resolve('.'))}\n`);
    },
  });
  writeFileSync(API_PROBLEMS, problems.join(''));
}
