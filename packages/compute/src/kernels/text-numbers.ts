import base64 from '../generated/text-numbers.js';
import { createKernel, type Kernel } from '../kernel.js';
import { setGlobals, type KernelGlobal } from './globals.js';

/** How rows of cells are written. A byte that does not apply is −1. */
export interface RowSyntax {
  /** Per column: negative if it holds text, and otherwise numbers. */
  readonly slots: Int32Array;
  readonly separator: number;
  readonly quote: number;
  /** Per byte: 1 if a row whose first cell starts with it needs a closer look. */
  readonly doubtful: Uint8Array;
}

/** Rows that follow each other, valid until the next scan. */
export interface ScannedRows {
  readonly count: number;
  /** Where the next row starts. */
  readonly end: number;
  /** The numbers, row after row. */
  readonly values: Float64Array;
  /** Where each text cell starts and ends, quotes included, counted from `origin`. */
  readonly spans: Uint32Array;
  readonly origin: number;
}

/** The entries of a sparse row that are not zero, valid until the next scan. */
export interface ScannedPairs {
  readonly features: Uint32Array;
  readonly values: Float64Array;
  /** The highest feature that the row names, or −1. */
  readonly last: number;
}

const POINT = 0x2e;
const SHORTEST_PAIR = 4;
/** Memory that is never touched costs nothing, so these are generous. */
const MOST_BYTES = 2 ** 22;
const MOST_CELLS = 2 ** 18;
/** So many numbers stay in the processor's cache until the caller has copied them. */
const CELLS_AT_ONCE = 2 ** 14;

const LAYOUT = {
  // Reading eight bytes at once goes past the end.
  text: [Uint8Array, MOST_BYTES + 8],
  wholePowers: [Uint32Array, 2 * 20],
  powers: [Float64Array, 23],
  slots: [Int32Array, MOST_CELLS],
  doubtful: [Uint8Array, 256],
  values: [Float64Array, MOST_CELLS],
  spans: [Uint32Array, 2 * MOST_CELLS],
} as const;

interface Functions {
  scanRows(start: number, end: number, most: number): number;
  scanPairs(start: number, end: number, first: number, limit: number): number;
  readonly lastFeature: KernelGlobal;
  readonly mark: KernelGlobal;
  readonly stop: KernelGlobal;
}

type TextKernel = Kernel<Functions, typeof LAYOUT>;

/** One kernel serves all inputs, as a folder may have thousands. */
let shared: { readonly kernel: TextKernel; block?: Uint8Array; setUp?: (kernel: TextKernel) => void } | undefined;

/** Copies a block and sets a reader up only if the kernel had another before. */
function kernelWith(block: Uint8Array, setUp: (kernel: TextKernel) => void): TextKernel {
  const { kernel } = (shared ??= { kernel: create() });
  if (shared.setUp !== setUp) (shared.setUp = setUp)(kernel);
  if (shared.block !== block) kernel.arrays.text.set((shared.block = block));
  return kernel;
}

function create(): TextKernel {
  const kernel = createKernel<Functions, typeof LAYOUT>(base64, LAYOUT);
  const { text, ...arrays } = kernel.arrays;
  const wholePowers = new BigUint64Array(text.buffer, arrays.wholePowers.byteOffset, 20);
  wholePowers.set(wholePowers.map((_, exponent) => 10n ** BigInt(exponent)));
  arrays.powers.set(arrays.powers.map((_, exponent) => Number(10n ** BigInt(exponent))));
  setGlobals(kernel.functions, arrays);
  return kernel;
}

/**
 * Returns a function that reads some regular rows from a block of whole lines, given the decimal mark.
 * It stops before any row that it is not sure about, and gives `undefined` if that is the first.
 */
export function createRowReader(
  syntax: RowSyntax,
): (block: Uint8Array, start: number, mark: number) => ScannedRows | undefined {
  const { slots, separator, quote, doubtful } = syntax;
  const numbers = slots.filter((slot) => slot >= 0).length;
  const setUp = ({ functions, arrays }: TextKernel): void => {
    arrays.slots.set(slots);
    arrays.doubtful.set(doubtful);
    setGlobals(functions, { columns: slots.length, separator, quote });
  };
  return (block, start, mark) => {
    if (block.length > MOST_BYTES || slots.length > MOST_CELLS || numbers === 0) return undefined;
    const { functions, arrays } = kernelWith(block, setUp);
    functions.mark.value = mark;
    const origin = arrays.text.byteOffset;
    const count = functions.scanRows(origin + start, origin + block.length, Math.ceil(CELLS_AT_ONCE / slots.length));
    if (count === 0) return undefined;
    const values = arrays.values.subarray(0, count * numbers);
    return { count, end: functions.stop.value - origin, values, spans: arrays.spans, origin };
  };
}

/** Returns a function that reads a row of `index:value` pairs, or gives `undefined` if anything about it is unusual. */
export function createPairReader(syntax: {
  readonly separator: number;
  readonly firstIndex: number;
  readonly features: number;
}): (block: Uint8Array, start: number, end: number) => ScannedPairs | undefined {
  const setUp = ({ functions }: TextKernel): void =>
    setGlobals(functions, { separator: syntax.separator, mark: POINT });
  return (block, start, end) => {
    if (block.length > MOST_BYTES || end - start >= SHORTEST_PAIR * MOST_CELLS) return undefined;
    const { functions, arrays } = kernelWith(block, setUp);
    const origin = arrays.text.byteOffset;
    const count = functions.scanPairs(origin + start, origin + end, syntax.firstIndex, syntax.features);
    if (count < 0) return undefined;
    const last = functions.lastFeature.value;
    return { features: arrays.spans.subarray(0, count), values: arrays.values.subarray(0, count), last };
  };
}
