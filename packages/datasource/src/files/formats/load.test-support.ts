import { Readable } from 'node:stream';
import { createRunContext, isKddError, toDense, vectorAt, type Bundle } from '@kdd/core';
import fc from 'fast-check';
import { AutoParser } from '../auto-parser.js';
import { openInput } from '../bytes/open-input.js';
import { streamOrigin } from '../bytes/origin.js';
import type { Parser } from '../parser.js';

export interface Loaded extends Bundle {
  /** The vectors, written out. */
  readonly matrix: number[][];
  readonly names?: readonly string[];
  readonly records: (readonly string[])[];
  /** Notes and warnings. */
  readonly said: string;
}

async function parse(content: string | Uint8Array, parser: Parser, said: string[] = []): Promise<Bundle> {
  const say = (message: string): void => void said.push(message);
  const context = createRunContext({ logger: { warn: say, note: say, debug: say } });
  return parser.parse(await openInput(streamOrigin('in', Readable.from([content])), undefined, context), context);
}

/** Parses content that has no file name to go by. */
export async function load(content: string | Uint8Array, parser: Parser = AutoParser()): Promise<Loaded> {
  const said: string[] = [];
  const bundle = await parse(content, parser, said);
  const records: (readonly string[])[] = [];
  for await (const run of bundle.source.records?.read() ?? []) records.push(...run);
  const dense = 'dimensions' in bundle.data ? toDense(bundle.data) : undefined;
  const matrix = dense ? Array.from(bundle.rows, (id) => Array.from(vectorAt(dense, id).toArray())) : [];
  return { ...bundle, matrix, names: dense?.featureNames, records, said: said.join('\n') };
}

/** The errors other than a KddError that a parser throws for randomly edited copies of a valid input. */
export async function crashesOnMutants(valid: string | Uint8Array, parser: Parser): Promise<unknown[]> {
  const original = [...Buffer.from(valid)];
  const byte = fc.oneof(fc.constantFrom(...original, ...Buffer.from('{}[]"\'\\,:?%\n -9e')), fc.nat(255));
  const edit = fc.record({ at: fc.nat(original.length), cut: fc.nat(4), put: fc.array(byte, { maxLength: 3 }) });
  const crashes: unknown[] = [];
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), 100)) {
    const bytes = [...original];
    for (const { at, cut, put } of edits) bytes.splice(at, cut, ...put);
    await parse(Uint8Array.from(bytes), parser).catch((error: unknown) => isKddError(error) || crashes.push(error));
  }
  return crashes;
}
