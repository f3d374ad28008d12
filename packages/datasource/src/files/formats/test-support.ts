import { isKddError } from '@kdd/core';
import fc from 'fast-check';
import { AutoParser } from '../auto-parser.js';
import type { Parser } from '../parser.js';
import { load as loadStream, recordsOf, type Loaded } from '../test-support.js';

/** Parses content that has no file name to go by, and keeps its missing cells. */
export async function load(
  content: string | Uint8Array,
  parser: Parser = AutoParser(),
): Promise<Loaded & { readonly records: (readonly string[])[] }> {
  const loaded = await loadStream(content, {}, { parser, missing: 'keep' });
  return { ...loaded, records: (await recordsOf(loaded)).slice(1) };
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
    await loadStream(Uint8Array.from(bytes), {}, { parser }).catch(
      (error: unknown) => isKddError(error) || crashes.push(error),
    );
  }
  return crashes;
}
