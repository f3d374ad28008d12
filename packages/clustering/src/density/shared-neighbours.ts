import type { KnnTable, RangeSweep } from '@kdd/database';

/** Finds the objects whose lists overlap with one's own, by asking who else lists each of its entries. */
export class SharedNeighbours {
  /** Those who list object x lie from `starts[x]` up to `ends[x]`. */
  private readonly listers: Uint32Array;
  private readonly starts: Uint32Array;
  private readonly ends: Uint32Array;
  /** Overlaps with the current query, raised by `base` so that no query has to clear them. */
  private readonly overlaps: Float64Array;
  private base = 0;
  private readonly taken: Uint8Array;

  constructor(
    private readonly lists: KnnTable,
    private readonly leastOverlap: number,
  ) {
    const { k, ids } = lists;
    const size = ids.length / k;
    this.starts = new Uint32Array(size + 1);
    for (let i = 0; i < ids.length; i++) this.starts[ids[i] + 1]++;
    for (let id = 0; id < size; id++) this.starts[id + 1] += this.starts[id];
    this.ends = this.starts.slice();
    this.listers = new Uint32Array(ids.length);
    for (let i = 0; i < ids.length; i++) this.listers[this.ends[ids[i]]++] = Math.floor(i / k);
    this.overlaps = new Float64Array(size);
    this.taken = new Uint8Array(size);
  }

  /** The number of neighbours, itself included, but at most `enough`. Not for use after a sweep. */
  count(id: number, enough: number): number {
    const { lists, listers, starts, ends, overlaps } = this;
    const base = (this.base += lists.k);
    const goal = base + this.leastOverlap;
    let count = 0;
    for (let entry = id * lists.k; entry < (id + 1) * lists.k; entry++) {
      for (let i = starts[lists.ids[entry]], end = ends[lists.ids[entry]]; i < end; i++) {
        const other = listers[i];
        overlaps[other] = Math.max(overlaps[other], base) + 1;
        if (overlaps[other] === goal && ++count === enough) return count;
      }
    }
    return count;
  }

  /** It strikes what it has handed out from the listers, so later calls have less to read. */
  readonly sweep: RangeSweep = (id, take) => {
    const { lists, listers, starts, ends, overlaps, taken } = this;
    const base = (this.base += lists.k);
    const goal = base + this.leastOverlap;
    for (let entry = id * lists.k; entry < (id + 1) * lists.k; entry++) {
      const listed = lists.ids[entry];
      let kept = starts[listed];
      for (let i = kept; i < ends[listed]; i++) {
        const other = listers[i];
        if (taken[other] === 1) continue;
        listers[kept++] = other;
        overlaps[other] = Math.max(overlaps[other], base) + 1;
        if (overlaps[other] < goal) continue;
        taken[other] = 1;
        take(other);
      }
      ends[listed] = kept;
    }
  };
}
