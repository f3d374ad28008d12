import { inputError, quote, type KddError } from '@kdd/core';
import { startsWith } from '../../bytes/ascii.js';
import { decodeUtf8 } from '../../bytes/buffers.js';
import type { Input } from '../../input.js';

export const NPY_SIGNATURE = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

export type Decoder = (view: DataView, at: number, littleEndian: boolean) => number;

const DECODERS: Readonly<Record<string, Decoder | undefined>> = {
  b1: (view, at) => Math.min(1, view.getUint8(at)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

const UNUSABLE: readonly (readonly [RegExp, string])[] = [
  [/^O/, 'pickled Python objects, which only running their code could restore'],
  [/^[USa]/, 'text'],
  [/^[Mm]/, 'dates or durations'],
  [/^(f12|f16|c24|c32)$/, 'long doubles, whose layout depends on the machine that wrote them'],
];

export interface NpyHeader {
  /** As NumPy writes it: "<f4". */
  readonly type: string;
  readonly shape: readonly number[];
  readonly fortranOrder: boolean;
  /** The numbers in one element: 2 if it is complex. */
  readonly parts: number;
  /** The bytes of one number. */
  readonly bytes: number;
  readonly decode: Decoder;
  /** Where the numbers start. */
  readonly offset: number;
}

export function readNpyHeader({ head, name: file }: Input): NpyHeader {
  if (!startsWith(head, NPY_SIGNATURE) || head.length < 12) throw damaged(file, 'it does not start like one');
  const version = head[6];
  if (version < 1 || version > 3) throw damaged(file, `it has version ${version}, and kdd reads versions 1 to 3`);
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const start = version === 1 ? 10 : 12;
  const offset = start + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  const text = decodeUtf8(head, start, Math.min(offset, 4096)).replace(/\s/g, '').replaceAll('"', "'");
  if (text.includes("'descr':[")) throw unusable(file, 'records with named fields');
  const type = /'descr':'([<>|=]?\w[\w[\]]*)'/.exec(text)?.[1];
  const order = /'fortran_order':(True|False)/.exec(text)?.[1];
  const lengths = /'shape':\(((?:\d+L?,)*(?:\d+L?)?)\)/.exec(text)?.[1];
  if (type === undefined || order === undefined || lengths === undefined) throw damaged(file, 'its header is damaged');
  const code = type.replace(/^[<>|=]/, '');
  const parts = code === 'c8' || code === 'c16' ? 2 : 1;
  const bytes = Number(code.slice(1)) / parts;
  const decode = /^[a-z]\d+$/.test(code) ? DECODERS[parts === 2 ? `f${bytes}` : code] : undefined;
  if (!decode) throw unusable(file, UNUSABLE.find(([pattern]) => pattern.test(code))?.[1] ?? `the type ${quote(type)}`);
  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  return { type, shape, fortranOrder: order === 'True', parts, bytes, decode, offset };
}

export function damaged(file: string, reason: string): KddError {
  return inputError(`This cannot be read as a NumPy file: ${reason}.`, {
    place: { file },
    remedy: 'Save it again with numpy.save.',
  });
}

function unusable(file: string, content: string): KddError {
  return inputError(`The array holds ${content}.`, {
    place: { file },
    remedy: 'Save a plain array of numbers, as with numpy.save(file, array.astype(float)), or export it as CSV.',
  });
}

function halfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
