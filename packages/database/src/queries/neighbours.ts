/** One answer to a query. */
export interface Neighbour {
  readonly id: number;
  readonly distance: number;
}

/** The answers to one query. Pass the same list to query after query, and nothing is allocated. */
export class Neighbours implements Iterable<Neighbour> {
  private allIds = new Uint32Array(16);
  private allDistances = new Float64Array(16);
  private used = 0;

  get length(): number {
    return this.used;
  }

  id(rank: number): number {
    return this.allIds[rank];
  }

  distance(rank: number): number {
    return this.allDistances[rank];
  }

  /** A view, which the next query into this list overwrites. */
  get ids(): Uint32Array {
    return this.allIds.subarray(0, this.used);
  }

  /** A view, which the next query into this list overwrites. */
  get distances(): Float64Array {
    return this.allDistances.subarray(0, this.used);
  }

  *[Symbol.iterator](): Iterator<Neighbour> {
    for (let rank = 0; rank < this.used; rank++) yield { id: this.id(rank), distance: this.distance(rank) };
  }

  clear(): this {
    this.used = 0;
    return this;
  }

  add(id: number, distance: number): void {
    if (this.used === this.allIds.length) this.grow();
    this.allIds[this.used] = id;
    this.allDistances[this.used++] = distance;
  }

  /** By rising distance, then id. */
  sort(): this {
    if (this.sortTies()) return this;
    // Heapsort moves both arrays in place, which the built-in sort cannot.
    for (let root = (this.used >> 1) - 1; root >= 0; root--) this.sink(root, this.used);
    for (let end = this.used - 1; end > 0; end--) {
      this.swap(0, end);
      this.sink(0, end);
    }
    return this;
  }

  /** If an index has found them by rising distance, only the ids of ties are left to sort. Says whether it has. */
  private sortTies(): boolean {
    const { allIds: ids, allDistances: distances, used } = this;
    for (let start = 0, end = 1; end <= used; end++) {
      if (end < used && distances[end] === distances[start]) continue;
      if (end < used && distances[end] < distances[start]) return false;
      if (end - start > 1) ids.subarray(start, end).sort();
      start = end;
    }
    return true;
  }

  private sink(root: number, end: number): void {
    for (let parent = root, child = 2 * root + 1; child < end; parent = child, child = 2 * child + 1) {
      if (child + 1 < end && this.precedes(child, child + 1)) child++;
      if (!this.precedes(parent, child)) return;
      this.swap(parent, child);
    }
  }

  private precedes(a: number, b: number): boolean {
    const { allIds: ids, allDistances: distances } = this;
    return distances[a] < distances[b] || (distances[a] === distances[b] && ids[a] < ids[b]);
  }

  private swap(a: number, b: number): void {
    const { allIds: ids, allDistances: distances } = this;
    const id = ids[a];
    const distance = distances[a];
    ids[a] = ids[b];
    distances[a] = distances[b];
    ids[b] = id;
    distances[b] = distance;
  }

  private grow(): void {
    const { allIds, allDistances } = this;
    this.allIds = new Uint32Array(2 * this.used);
    this.allDistances = new Float64Array(2 * this.used);
    this.allIds.set(allIds);
    this.allDistances.set(allDistances);
  }
}
