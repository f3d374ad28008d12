import { countSharedBytes } from '@kdd/core';
import { createKernel, type Kernel, type KernelLayout } from './kernel.js';
import { setGlobals } from './kernels/globals.js';

/** A kernel's memory, in a form that reaches other threads without being copied. */
export interface SharedMemory {
  readonly memory: WebAssembly.Memory;
  /** How many threads can work in it at once. */
  readonly seats: number;
}

/** The memory that another thread has made, or the number of seats in a new one. */
export type KernelPlace = SharedMemory | { readonly seats: number };

export interface SharedLayout {
  /** The arrays that all threads see. */
  readonly common: KernelLayout;
  /** The arrays that each seat has to itself. They hold whatever its last occupant left. */
  readonly own: KernelLayout;
}

type Arrays<Layout extends KernelLayout> = Kernel<object, Layout>['arrays'];

/** One thread's instance of a kernel. Each array's address is in the exported variable of its name. */
export interface SharedKernel<Functions, Layout extends SharedLayout> extends Kernel<Functions, Layout['common']> {
  readonly shared: SharedMemory;
  /** Takes a seat for good, if one is free. */
  readonly takeSeat: () => Arrays<Layout['own']> | undefined;
  /** Holds a seat while `work` runs. It spins until one is free, so a thread must not ask for two. */
  readonly inSeat: <T>(work: (own: Arrays<Layout['own']>) => Promise<T>) => Promise<T>;
}

/** Keeps each seat's arrays aligned, and off the others' cache lines. */
const roundUp = (length: number): number => 64 * Math.ceil(length / 64);

/** Instantiates a module that was built from a NAME.shared.ts: in a new memory, or in the one that `place` names. */
export function openSharedKernel<Functions extends object, Layout extends SharedLayout>(
  base64: string,
  { common, own }: Layout,
  place: KernelPlace,
): SharedKernel<Functions, Layout> {
  const { seats } = place;
  const perSeat = Object.entries(own).map(([name, [type, length]]) => [name, [type, seats * roundUp(length)]] as const);
  const layout: KernelLayout = { ...common, ...Object.fromEntries(perSeat), taken: [Int32Array, seats] };
  let shared = place as SharedMemory;
  const kernel = createKernel<Functions, KernelLayout>(base64, layout, (pages) => {
    if ('memory' in place) return place.memory;
    shared = { seats, memory: new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }) };
    countSharedBytes(shared.memory.buffer.byteLength);
    return shared.memory;
  });
  const { functions } = kernel;
  const taken = kernel.arrays.taken as Int32Array;
  const arraysAt = <Part extends KernelLayout>(part: Part, seat: number): Arrays<Part> => {
    const views = Object.entries(part).map(([name, [, length]]) => {
      const start = seat * roundUp(length);
      return [name, kernel.arrays[name].subarray(start, start + length)] as const;
    });
    setGlobals(functions, Object.fromEntries(views));
    return Object.fromEntries(views) as Arrays<Part>;
  };

  return {
    functions,
    shared,
    arrays: arraysAt<Layout['common']>(common, 0),
    takeSeat() {
      const seat = taken.findIndex((_, at) => Atomics.exchange(taken, at, 1) === 0);
      return seat < 0 ? undefined : arraysAt<Layout['own']>(own, seat);
    },
    async inSeat(work) {
      let seat = 0;
      while (Atomics.exchange(taken, seat, 1) === 1) seat = (seat + 1) % seats;
      try {
        return await work(arraysAt<Layout['own']>(own, seat));
      } finally {
        Atomics.store(taken, seat, 0);
      }
    },
  };
}
