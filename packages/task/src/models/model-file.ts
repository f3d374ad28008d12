import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { KddError, messageOf, systemCodeOf } from '@kdd/core';
import { jsonText, writeOutput, type OutputContext } from '@kdd/writers';
import { checkModel, REFIT } from './check-model.js';
import { MODEL_FORMAT, type Model, type ModelContent } from './model.js';

/** Just under the longest string that Node can hold. */
const MOST_MODEL_BYTES = 500 * 2 ** 20;

/** Writes a model to one JSON file, whole or not at all. A name that ends in `.gz` is compressed. */
export function saveModel(model: Model, file: string): Promise<void> {
  return writeModel(checkModel(model), file, { inputFiles: [], checkpoint: () => Promise.resolve() });
}

export function writeModel(model: Model, file: string, context: OutputContext): Promise<void> {
  function* content(): Generator<string> {
    let bytes = 0;
    for (const piece of jsonText(model)) {
      bytes += Buffer.byteLength(piece);
      if (bytes > MOST_MODEL_BYTES) throw tooLarge(file);
      yield piece;
    }
    yield '\n';
  }
  return writeOutput(file, content(), context);
}

/** Reads a model that this or an earlier release saved. */
export function loadModel(file: string): Promise<Model> {
  return readModel(file);
}

/** The checked content of a model, or of the one in a file. */
export async function openModel(from: Model | string): Promise<ModelContent> {
  return typeof from === 'string' ? readModel(from) : checkModel(from);
}

async function readModel(file: string): Promise<ModelContent> {
  const place = { file };
  const text = await readText(file);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    if (text.slice(0, 100).includes(MODEL_FORMAT)) {
      throw new KddError('KDD_STORAGE', 'The model is cut short or damaged.', { place, remedy: REFIT, cause });
    }
  }
  return checkModel(value, place);
}

async function readText(file: string): Promise<string> {
  try {
    let bytes = await readFile(file);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
      bytes = await promisify((await import('node:zlib')).gunzip)(bytes, { maxOutputLength: MOST_MODEL_BYTES + 1 });
    }
    // An editor may have added a byte-order mark, which the decoder takes off.
    return new TextDecoder().decode(bytes);
  } catch (cause) {
    const code = systemCodeOf(cause) ?? '';
    if (/TOO_LARGE|TOO_LONG/.test(code)) throw tooLarge(file);
    const problem = code === 'ENOENT' ? 'There is no such file.' : `The model cannot be read: ${messageOf(cause)}.`;
    throw new KddError('KDD_STORAGE', problem, {
      place: { file },
      remedy: 'Name a file that -model.out wrote.',
      cause,
    });
  }
}

const tooLarge = (file: string): KddError =>
  new KddError('KDD_LIMIT', 'A model can take up to 500 MB as text.', {
    place: { file },
    remedy: 'Use fewer features or clusters.',
  });
