import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createRunContext, selectFromBundle, type Bundle } from '@kdd/core';
import { FileBasedDatabaseConnection, type Connection, type Filter, type Parser } from '@kdd/datasource';
import { bundleFault } from '@kdd/task';
import { awkwardForms, contentOf, type Sample } from './samples.js';
import {
  allowingRefusal,
  demand,
  demandEqual,
  demandNoFault,
  demandNoNaN,
  onAccepted,
  type Checks,
} from './verdicts.js';

async function readAll(connection: Connection): Promise<unknown[]> {
  const dataset = await connection.open(createRunContext());
  const contents = [];
  for await (const bundle of dataset.bundles()) {
    demandNoFault(bundleFault(bundle));
    contents.push(contentOf(bundle));
  }
  demand(contents.length > 0, 'It delivers no bundle.');
  demand(contents.length === 1 || dataset.streamed === true, 'It delivers several bundles, but is not `streamed`.');
  return contents;
}

export function connectionChecks(connection: Connection): Checks {
  return {
    'delivers well-formed bundles, the same each time': async () =>
      demandEqual(await readAll(connection), await readAll(connection), 'A second reading differs'),
  };
}

export function parserChecks(parser: Parser, file: string | undefined): Checks {
  const sampleFile = (): string => {
    demand(file !== undefined, 'A parser needs a sample: pass { file }.');
    return file;
  };
  const read = (path: string): Promise<unknown[]> =>
    readAll(FileBasedDatabaseConnection({ in: path, parser, missing: 'keep' }));
  return {
    'reads the sample into a well-formed bundle, the same each time': async () =>
      demandEqual(await read(sampleFile()), await read(sampleFile()), 'A second reading differs'),

    async 'reads a damaged file or refuses it with a KddError'() {
      const bytes = await readFile(sampleFile());
      const middle = Math.floor(bytes.length / 2);
      const damaged = {
        'a file that is cut short': bytes.subarray(0, middle),
        'a file without its start': bytes.subarray(middle),
        'a file with a stray word': Buffer.concat([
          bytes.subarray(0, middle),
          Buffer.from(' oops '),
          bytes.subarray(middle),
        ]),
        'a file of another format': Buffer.from('Dear reader,\n\nthis is <not> the "format".\n'),
      };
      const folder = await mkdtemp(join(tmpdir(), 'kdd-check-'));
      try {
        for (const [name, content] of Object.entries(damaged)) {
          const path = join(folder, basename(sampleFile()));
          await writeFile(path, content);
          await allowingRefusal(name, () => read(path));
        }
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}

export function filterChecks(filter: Filter, samples: readonly Sample[]): Checks {
  const apply = async (bundle: Bundle): Promise<Bundle> => {
    const context = createRunContext();
    const filtered = await (await filter.fit(bundle, context)).apply(bundle, context);
    demandNoFault(bundleFault(filtered));
    demandNoNaN(filtered.data, 'data');
    return filtered;
  };
  const onEach = (check: (bundle: Bundle, sample: Sample) => Promise<unknown>) => () =>
    onAccepted(samples, async (sample) => check(await sample.load(), sample));
  return {
    'gives a well-formed bundle whose objects know their input rows': onEach(async (whole) => {
      const bundle = selectFromBundle(whole, [...whole.rows.keys()].slice(1));
      const { source, rows } = await apply(bundle);
      const isTraceable = source.rowCount === whole.source.rowCount && rows.every((row) => bundle.rows.includes(row));
      demand(isTraceable, 'It numbers the rows anew. Return { ...bundle, data }, or use selectFromBundle().');
    }),

    'repeats its result': onEach(async (bundle, sample) =>
      demandEqual(contentOf(await apply(bundle)), contentOf(await apply(await sample.load())), 'A second run differs'),
    ),

    'leaves its input unchanged': onEach(async (bundle, sample) => {
      await apply(bundle);
      demandEqual(contentOf(bundle), contentOf(await sample.load()), 'The data has changed');
    }),

    'does the same after its state has been through JSON': onEach(async (bundle) => {
      const { state } = await filter.fit(bundle, createRunContext());
      const stored = JSON.parse(JSON.stringify({ state })) as { state?: unknown };
      const restored = await filter.restore(stored.state).apply(bundle, createRunContext());
      demandEqual(contentOf(restored), contentOf(await apply(bundle)), 'The restored filter differs');
    }),

    'copes with tiny, constant and duplicate data': onEach(async (usual) => {
      await apply(usual);
      for (const [name, bundle] of awkwardForms(usual)) await allowingRefusal(name, () => apply(bundle));
    }),
  };
}
