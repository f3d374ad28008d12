/** The pages that a search has yet to visit, the lowest bound first. Each carries one number for the search's own use. */
export class PageQueue {
  /** Of the page that was popped last. */
  note = 0;
  private length = 0;
  /** A binary heap of bound, page, note. */
  private heap = new Float64Array(3 * 256);

  /** Leaves only `root` in the queue. */
  start(root: number, note: number): void {
    this.length = 0;
    this.push(0, root, note);
  }

  push(bound: number, page: number, note: number): void {
    if (3 * this.length === this.heap.length) this.grow();
    const { heap } = this;
    let slot = this.length++;
    for (let parent = (slot - 1) >> 1; slot > 0 && heap[3 * parent] > bound; parent = (slot - 1) >> 1) {
      this.move(parent, slot);
      slot = parent;
    }
    heap[3 * slot] = bound;
    heap[3 * slot + 1] = page;
    heap[3 * slot + 2] = note;
  }

  /** The next page, or −1 if no bound is within `limit`. */
  pop(limit: number): number {
    const { heap } = this;
    if (this.length === 0 || heap[0] > limit) return -1;
    const page = heap[1] | 0;
    this.note = heap[2];
    const last = --this.length;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && heap[3 * child + 3] < heap[3 * child]) child++;
      if (heap[3 * child] >= heap[3 * last]) break;
      this.move(child, slot);
      slot = child;
    }
    this.move(last, slot);
    return page;
  }

  private move(from: number, to: number): void {
    const { heap } = this;
    heap[3 * to] = heap[3 * from];
    heap[3 * to + 1] = heap[3 * from + 1];
    heap[3 * to + 2] = heap[3 * from + 2];
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.heap.length);
    larger.set(this.heap);
    this.heap = larger;
  }
}
