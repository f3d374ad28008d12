import base64 from '../generated/text-baskets.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';

/** Each is a list of characters. */
export interface BasketSyntax {
  /** Those between items, all in ASCII. Spaces and tabs around an item are dropped in any case. */
  readonly separators: string;
  /** A line needs a closer look if an item starts with one of the quotes, or the line with one of the marks. */
  readonly quotes: string;
  readonly commentMarks: string;
}

/** What the reader hands its lines to, in order. */
export interface BasketSink {
  /** The number of an item that is met near the given line. */
  featureOf(name: string, line: number): number;
  /** How many entries all baskets have so far. */
  entryCount(): number;
  /** Baskets of rising features, valid during the call. Their ends continue from `entryCount`. */
  addBaskets(baskets: Readonly<Record<'entries' | 'ends' | 'lines', Uint32Array>>): void;
  /** A line that the reader is not sure about. */
  addLine(bytes: Uint8Array, line: number): void;
}

const LF = 0x0a;
/** So much text is read at once. An item takes two bytes at least. */
const WINDOW = 2 ** 16;
/** When the known spellings come near one of these, they are forgotten. */
const MOST = { spellings: 2 ** 19, bytes: 2 ** 23 };

const LAYOUT = {
  separators: [Uint8Array, 256],
  quotes: [Uint8Array, 256],
  commentMarks: [Uint8Array, 256],
  text: [Uint8Array, WINDOW],
  entries: [Uint32Array, WINDOW / 2],
  ends: [Uint32Array, WINDOW / 2],
  lines: [Uint32Array, WINDOW / 2],
  pool: [Uint8Array, MOST.bytes],
  starts: [Uint32Array, MOST.spellings + 1],
  features: [Uint32Array, MOST.spellings],
  slots: [Uint32Array, 2 * MOST.spellings],
} as const;

interface Functions extends Readonly<Record<'stop' | 'line' | 'spellingCount', KernelGlobal>> {
  scanBaskets(start: number, end: number): number;
  numberBaskets(count: number, base: number): number;
  forgetSpellings(): void;
}

type BasketKernel = Kernel<Functions, typeof LAYOUT>;

/** One kernel serves all inputs, as a folder may have thousands. */
let shared: { readonly kernel: BasketKernel; reader?: symbol } | undefined;

/** Returns a function that reads the blocks of one text in turn, each being whole lines in UTF-8. */
export function createBasketReader(syntax: BasketSyntax, sink: BasketSink): (block: Uint8Array) => void {
  const reader = Symbol();
  let line = 1;
  return (block) => {
    const { kernel } = (shared ??= { kernel: createKernel<Functions, typeof LAYOUT>(base64, LAYOUT) });
    if (shared.reader !== reader) setUp(kernel, syntax);
    shared.reader = reader;
    kernel.functions.line.value = line;
    readBlock(kernel, block, sink);
    line = kernel.functions.line.value;
  };
}

function setUp({ functions, arrays }: BasketKernel, syntax: BasketSyntax): void {
  setGlobals(functions, arrays);
  functions.forgetSpellings();
  for (const kind of ['separators', 'quotes', 'commentMarks'] as const) {
    arrays[kind].fill(0);
    for (const character of syntax[kind]) arrays[kind][new TextEncoder().encode(character)[0]] = 1;
  }
}

function readBlock(kernel: BasketKernel, block: Uint8Array, sink: BasketSink): void {
  /** Returns where the next line starts. */
  const handOver = (start: number): number => {
    const end = block.indexOf(LF, start);
    sink.addLine(block.subarray(start, end), kernel.functions.line.value++);
    return end + 1;
  };
  for (let at = 0; at < block.length;) {
    const [origin, end] = [at, block.lastIndexOf(LF, at + WINDOW - 1) + 1];
    if (end === origin) at = handOver(at);
    kernel.arrays.text.set(block.subarray(origin, end));
    while (at < end) {
      at = origin + readRegular(kernel, { start: at - origin, end: end - origin }, sink);
      if (at < end) at = handOver(at);
    }
  }
}

/** Takes the regular lines from the start of a range of the kernel's text, and returns where they end. */
function readRegular(
  { functions, arrays }: BasketKernel,
  { start, end }: { readonly start: number; readonly end: number },
  sink: BasketSink,
): number {
  const { entries, ends, lines, pool, starts, features } = arrays;
  const { spellingCount } = functions;
  if (spellingCount.value + WINDOW / 2 > MOST.spellings || starts[spellingCount.value] + WINDOW > MOST.bytes) {
    functions.forgetSpellings();
  }
  let known = spellingCount.value;
  const line = functions.line.value;
  const count = functions.scanBaskets(start, end);
  if (spellingCount.value > known) {
    const names = new TextDecoder().decode(pool.subarray(starts[known], starts[spellingCount.value] - 1));
    for (const name of names.split('\n')) features[known++] = sink.featureOf(name, line);
  }
  if (count > 0) {
    const total = functions.numberBaskets(count, sink.entryCount());
    sink.addBaskets({
      entries: entries.subarray(0, total),
      ends: ends.subarray(0, count),
      lines: lines.subarray(0, count),
    });
  }
  return functions.stop.value;
}
