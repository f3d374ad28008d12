// Each function writes at an address and returns where it ended. It may overwrite up to 32 bytes beyond that.
import { LOWER_E, MINUS, PLUS, POINT, QUOTE, ZERO } from '../shared/ascii';
import { exponent, shortestDigits } from './shortest-decimal';

const ZEROS: u64 = 0x3030303030303030;
const EIGHT_DIGITS = 100_000_000;
const DIGITS = memory.data(64, 8);

@inline
export function writeByte(out: usize, byte: i32): usize {
  store<u8>(out, byte);
  return out + 1;
}

@inline
export function writeBytes(out: usize, from: usize, length: i32): usize {
  for (let at = 0; at < length; at += 16) v128.store(out + at, v128.load(from + at));
  return out + length;
}

export function writeAscii(out: usize, text: string): usize {
  for (let at = 0; at < text.length; at++) store<u8>(out + at, text.charCodeAt(at));
  return out + text.length;
}

/** As JavaScript writes it, but in quotes unless it is finite. */
export function writeNumber(out: usize, value: f64): usize {
  if (!isFinite(value)) {
    const word = isNaN(value) ? 'NaN' : value < 0 ? '-Infinity' : 'Infinity';
    return writeByte(writeAscii(writeByte(out, QUOTE), word), QUOTE);
  }
  if (value < 0) out = writeByte(out, MINUS);
  const size = abs(value);
  if (size < EIGHT_DIGITS && size == floor(size)) return writeSmall(out, <u32>size);
  const digits = shortestDigits(size);
  return writeDecimal(out, digits, exponent);
}

/** Of up to eight digits. */
function writeSmall(out: usize, value: u32): usize {
  const digits = digitBytes(value);
  const skipped = min<u64>(ctz(digits) >> 3, 7);
  store<u64>(out, (digits | ZEROS) >> (8 * skipped));
  return out + 8 - <usize>skipped;
}

function writeDecimal(out: usize, digits: u64, power: i32): usize {
  const leading = <u32>(digits / EIGHT_DIGITS);
  const last = <u32>(digits - <u64>leading * EIGHT_DIGITS);
  store<u8>(DIGITS, ZERO + leading / EIGHT_DIGITS);
  store<u64>(DIGITS + 1, digitBytes(leading % EIGHT_DIGITS) | ZEROS);
  store<u64>(DIGITS + 9, digitBytes(last) | ZEROS);
  let first = DIGITS;
  let end = DIGITS + 17;
  while (load<u8>(first) == ZERO) first++;
  const beforePoint = <i32>(end - first) + power;
  while (load<u8>(end - 1) == ZERO) end--;
  const count = <i32>(end - first);

  if (beforePoint > 21 || beforePoint <= -6) {
    out = count > 1 ? writeWithPoint(out, first, 1, count) : writeBytes(out, first, 1);
    return writeSmall(writeByte(writeByte(out, LOWER_E), beforePoint > 0 ? PLUS : MINUS), abs(beforePoint - 1));
  }
  if (beforePoint <= 0) {
    store<u64>(out, ZEROS);
    store<u8>(out + 1, POINT);
    return writeBytes(out + 2 - beforePoint, first, count);
  }
  if (beforePoint < count) return writeWithPoint(out, first, beforePoint, count);
  memory.fill(writeBytes(out, first, count), <u8>ZERO, beforePoint - count);
  return out + beforePoint;
}

function writeWithPoint(out: usize, digits: usize, beforePoint: i32, count: i32): usize {
  const point = writeBytes(out, digits, beforePoint);
  return writeBytes(writeByte(point, POINT), digits + beforePoint, count - beforePoint);
}

/** Eight digits, one in each byte and the leading one lowest. Each step divides all parts of the word at once. */
@inline
function digitBytes(value: u32): u64 {
  const fours = (<u64>(value / 10_000)) | ((<u64>(value % 10_000)) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}
