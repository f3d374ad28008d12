import type { PageStatistics } from '@kdd/database';
import type { PageStore } from './page-store.js';
import { Frame, PAGE_HEADER_BYTES } from './tree-node.js';

const NO_PAGE = -1;

/** Which pages are in use. */
export interface Allocation {
  pageCount: number;
  /** The head of the chain of freed pages. */
  firstFree: number;
}

/**
 * Keeps the pages that were used last, and writes a changed one back when it leaves. Nothing is pinned, so one frame
 * is enough: a frame holds its page only until the next call.
 */
export class PageCache {
  allocation: Allocation = { pageCount: 0, firstFree: NO_PAGE };
  private accesses = 0;
  private reads = 0;
  private writes = 0;
  private frames: (Frame | undefined)[] = [];
  private frameCount = 0;
  private readonly mostFrames: number;
  /** Closes the ring of frames: its `older` is the newest, its `newer` the oldest. */
  private readonly ring = new Frame(PAGE_HEADER_BYTES);

  constructor(
    private readonly store: PageStore,
    private readonly pageSize: number,
    cacheSize: number = Infinity,
  ) {
    this.mostFrames = Math.max(1, Math.floor(cacheSize / pageSize));
  }

  read(page: number): Frame {
    this.accesses++;
    const frame = this.frames[page] ?? this.load(page);
    if (this.mostFrames < Infinity) this.moveAfter(this.ring.older, frame);
    return frame;
  }

  edit(page: number): Frame {
    const frame = this.read(page);
    frame.dirty = true;
    return frame;
  }

  /** An empty page, a freed one if there is any. */
  allocate(level: number): Frame {
    const { allocation } = this;
    if (allocation.firstFree === NO_PAGE) this.assign(this.vacantFrame(), allocation.pageCount).nextFree = NO_PAGE;
    const frame = this.edit(allocation.firstFree === NO_PAGE ? allocation.pageCount++ : allocation.firstFree);
    allocation.firstFree = frame.nextFree;
    frame.bytes.fill(0);
    frame.level = level;
    return frame;
  }

  free(page: number): void {
    const frame = this.edit(page);
    frame.bytes.fill(0);
    frame.nextFree = this.allocation.firstFree;
    this.allocation.firstFree = page;
  }

  flush(): void {
    for (const frame of this.frames) if (frame) this.writeBack(frame);
  }

  /** Lets go of the memory, and of what was not flushed. */
  discard(): void {
    this.frames = [];
    this.frameCount = 0;
    this.ring.newer = this.ring.older = this.ring;
  }

  statistics(): PageStatistics {
    return { logicalPageAccesses: this.accesses, physicalReads: this.reads, physicalWrites: this.writes };
  }

  resetStatistics(): void {
    this.accesses = this.reads = this.writes = 0;
  }

  private load(page: number): Frame {
    const frame = this.vacantFrame();
    this.store.read(page, frame.bytes);
    this.reads++;
    return this.assign(frame, page);
  }

  private assign(frame: Frame, page: number): Frame {
    // An array with a far-off index would turn into a slow dictionary.
    while (this.frames.length < page) this.frames.push(undefined);
    frame.page = page;
    return (this.frames[page] = frame);
  }

  private vacantFrame(): Frame {
    if (this.frameCount < this.mostFrames) {
      this.frameCount++;
      return this.moveAfter(this.ring, new Frame(this.pageSize));
    }
    const oldest = this.ring.newer;
    this.writeBack(oldest);
    if (oldest.page !== NO_PAGE) this.frames[oldest.page] = undefined;
    oldest.page = NO_PAGE;
    return oldest;
  }

  private writeBack(frame: Frame): void {
    if (!frame.dirty) return;
    this.store.write(frame.page, frame.bytes);
    this.writes++;
    frame.dirty = false;
  }

  private moveAfter(older: Frame, frame: Frame): Frame {
    if (older === frame) return frame;
    frame.older.newer = frame.newer;
    frame.newer.older = frame.older;
    frame.older = older;
    frame.newer = older.newer;
    older.newer = frame.newer.older = frame;
    return frame;
  }
}
