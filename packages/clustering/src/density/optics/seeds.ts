/** The objects that have been reached but not visited. The least reachability goes first, and then the lower id. */
export interface Seeds {
  /** Adds an object, or takes note that its reachability fell. */
  lower(id: number): void;
  /** Removes the first, if there is any. */
  take(): number | undefined;
}

/** Seeds read the reachabilities from the array that the walk writes. */
export type SeedsType = new (reachabilities: Float64Array) => Seeds;

const precedes = (keys: Float64Array, a: number, b: number): boolean =>
  keys[a] < keys[b] || (keys[a] === keys[b] && a < b);

/** A binary heap that knows where each object is. */
export class SeedHeap implements Seeds {
  private readonly heap: Uint32Array;
  private readonly slotOf: Int32Array;
  private length = 0;

  constructor(private readonly keys: Float64Array) {
    this.heap = new Uint32Array(keys.length);
    this.slotOf = new Int32Array(keys.length).fill(-1);
  }

  lower(id: number): void {
    const { heap, keys, slotOf } = this;
    let slot = slotOf[id] < 0 ? this.length++ : slotOf[id];
    for (; slot > 0 && precedes(keys, id, heap[(slot - 1) >> 1]); slot = (slot - 1) >> 1) {
      this.put(heap[(slot - 1) >> 1], slot);
    }
    this.put(id, slot);
  }

  take(): number | undefined {
    if (this.length === 0) return undefined;
    const { heap, keys } = this;
    const first = heap[0];
    const last = heap[--this.length];
    let slot = 0;
    for (let child = 1; child < this.length; slot = child, child = 2 * child + 1) {
      if (child + 1 < this.length && precedes(keys, heap[child + 1], heap[child])) child++;
      if (!precedes(keys, heap[child], last)) break;
      this.put(heap[child], slot);
    }
    this.put(last, slot);
    return first;
  }

  private put(id: number, slot: number): void {
    this.heap[slot] = id;
    this.slotOf[id] = slot;
  }
}

/** An unsorted list, searched at every step. */
export class SeedList implements Seeds {
  private readonly list: Uint32Array;
  private readonly listed: Uint8Array;
  private length = 0;

  constructor(private readonly keys: Float64Array) {
    this.list = new Uint32Array(keys.length);
    this.listed = new Uint8Array(keys.length);
  }

  lower(id: number): void {
    if (this.listed[id] === 0) this.list[this.length++] = id;
    this.listed[id] = 1;
  }

  take(): number | undefined {
    if (this.length === 0) return undefined;
    const { list, keys } = this;
    let best = 0;
    for (let slot = 1; slot < this.length; slot++) if (precedes(keys, list[slot], list[best])) best = slot;
    const first = list[best];
    list[best] = list[--this.length];
    return first;
  }
}
