import { KddError, type NumberArray } from '@kdd/core';

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;
/** The kernels' own constants, such as the tables of `Math.pow`, lie below this address. */
const FIRST_FREE_BYTE = PAGE_BYTES;

/** The most that one kernel can address. Larger data goes through it in tiles. */
export const MAX_KERNEL_BYTES = 2 ** 32 - 2 * PAGE_BYTES;

interface ViewType<T extends NumberArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/** The arrays that a kernel works on, each as its type and length. */
export type KernelLayout = Readonly<Record<string, readonly [type: ViewType<NumberArray>, length: number]>>;

/** A WebAssembly module with a memory of its own. Pass an array to a function as its `byteOffset`. */
export interface Kernel<Functions, Layout extends KernelLayout> {
  readonly functions: Functions;
  /** Zeroed, aligned for SIMD, and valid for good: the memory never grows. */
  readonly arrays: { readonly [Name in keyof Layout]: InstanceType<Layout[Name][0]> };
}

const modules = new Map<string, WebAssembly.Module>();

const ownMemory = (pages: number): WebAssembly.Memory => new WebAssembly.Memory({ initial: pages, maximum: pages });

/** Instantiates one of the modules in `generated/`, which the build compiles from `assembly/`. */
export function createKernel<Functions, const Layout extends KernelLayout>(
  base64: string,
  layout: Layout,
  memoryOf: (pages: number) => WebAssembly.Memory = ownMemory,
): Kernel<Functions, Layout> {
  let end = FIRST_FREE_BYTE;
  const placed = Object.entries(layout).map(([name, [type, length]]) => {
    const offset = end;
    end += Math.ceil((length * type.BYTES_PER_ELEMENT) / ALIGNMENT) * ALIGNMENT;
    return { name, type, length, offset };
  });
  if (end > MAX_KERNEL_BYTES) {
    throw new KddError(
      'KDD_LIMIT',
      `This step needs ${(end / 2 ** 30).toFixed(1)} GB of working memory; 4 GB is the limit.`,
      {
        remedy: 'Use fewer rows, features or clusters.',
      },
    );
  }
  const memory = memoryOf(Math.ceil(end / PAGE_BYTES));
  const { exports } = new WebAssembly.Instance(compile(base64), { env: { memory } });
  const arrays = placed.map(
    ({ name, type, length, offset }) => [name, new type(memory.buffer, offset, length)] as const,
  );
  return { functions: exports as Functions, arrays: Object.fromEntries(arrays) as Kernel<Functions, Layout>['arrays'] };
}

/** For a module that lays its memory out by itself, above the first page, and lets it grow. */
export function createGrowingKernel<Functions>(
  base64: string,
  firstBytes: number,
): { readonly functions: Functions; readonly memory: WebAssembly.Memory } {
  const memory = new WebAssembly.Memory({ initial: Math.ceil((FIRST_FREE_BYTE + firstBytes) / PAGE_BYTES) });
  return { functions: new WebAssembly.Instance(compile(base64), { env: { memory } }).exports as Functions, memory };
}

function compile(base64: string): WebAssembly.Module {
  const module = modules.get(base64) ?? new WebAssembly.Module(bytesOf(atob(base64)));
  modules.set(base64, module);
  return module;
}

function bytesOf(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
