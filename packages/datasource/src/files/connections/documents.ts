import { createBundle, listSome, plural, printable, type Bundle, type RunContext } from '@kdd/core';
import { decodeUtf8 } from '../bytes/buffers.js';
import { openInput } from '../bytes/open-input.js';
import { openOrigin } from '../bytes/origin.js';
import { checkLimit } from '../limits.js';
import { isNumber } from '../table/numbers.js';
import { shareOf } from '../table/profile.js';

export interface DocumentFiles {
  readonly name: string;
  readonly paths: readonly string[];
  /** What to call each. Any folders in front of the file's name are its class. */
  readonly ids: readonly string[];
}

/** Reads each file as one document. */
export async function readDocuments(
  { name, paths, ids }: DocumentFiles,
  encoding: string | undefined,
  context: RunContext,
): Promise<Bundle> {
  const values: string[] = [];
  const guessed: string[] = [];
  // One warning and one progress bar serve for all the files.
  const quiet: RunContext = { ...context, warn: () => undefined, progress: context.checkpoint };
  for (const [at, path] of paths.entries()) {
    const { text, codePage } = await readDocument(path, encoding, quiet);
    if (codePage && encoding === undefined) guessed.push(`${printable(ids[at])} as ${codePage}`);
    values.push(text);
    await context.progress('Reading', values.length, paths.length);
  }
  if (guessed.length > 0) {
    context.warn(
      `Read ${plural(guessed.length, 'file')} in a guessed encoding: ${listSome(guessed)}. ` +
        'If letters come out wrong, name the encoding with -dbc.encoding.',
    );
  }
  const classes = ids.map((id) => id.slice(0, Math.max(0, id.lastIndexOf('/'))));
  const classLabels = classes.some((label) => label !== '') ? classes : undefined;
  return createBundle(
    { type: 'documents', size: values.length, values },
    { name, format: 'text files', ids, classLabels },
  );
}

/** Whether a file reads like prose rather than like a table. */
export async function isProse(path: string, encoding: string | undefined, context: RunContext): Promise<boolean> {
  const input = await openInput(await openOrigin(path, context), encoding, { ...context, warn: () => undefined });
  const start = (await input.text()).sample.replace(/^#.*/gm, '').slice(0, 4096);
  const words = start.split(/[\s,;|:]+/).filter((word) => word !== '');
  return !start.split('\n', 1)[0].includes('\t') && shareOf(words, isNumber) < 0.25;
}

async function readDocument(
  path: string,
  encoding: string | undefined,
  context: RunContext,
): Promise<{ text: string; codePage?: string }> {
  const input = await openInput(await openOrigin(path, context), encoding, context);
  let text = '';
  for await (const block of (await input.text()).blocks()) {
    checkLimit('lineBytes', text.length + block.length, { file: path });
    text += decodeUtf8(block);
  }
  return { text, codePage: input.storage().find((word) => !/^(UTF|gzip)/.test(word)) };
}
