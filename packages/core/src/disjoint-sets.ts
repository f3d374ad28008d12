/** Sets of the numbers below a size, which can be joined. Each set goes by its lowest member. */
export class DisjointSets {
  private readonly parents: Uint32Array;

  constructor(size: number) {
    this.parents = new Uint32Array(size);
    for (let member = 0; member < size; member++) this.parents[member] = member;
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  /** Joins the sets of two members. Returns the name that thereby goes out of use, or −1 if they were one set. */
  join(a: number, b: number): number {
    const first = this.find(a);
    const second = this.find(b);
    if (first === second) return -1;
    this.parents[Math.max(first, second)] = Math.min(first, second);
    return Math.max(first, second);
  }
}
