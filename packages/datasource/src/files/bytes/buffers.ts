import { Buffer } from 'node:buffer';

/** The same memory as a Buffer, whose searches and decoding are much quicker than the portable ones. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decodeUtf8(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  return asBuffer(bytes).toString('utf8', start, end);
}

export function encodeUtf8(text: string): Uint8Array {
  return Buffer.from(text);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}
