/** A binary heap of nodes, the one with the lowest bound first. */
export class NodeQueue {
  length = 0;
  private nodes = new Uint32Array(64);
  private bounds = new Float64Array(64);

  get lowestBound(): number {
    return this.bounds[0];
  }

  push(node: number, bound: number): void {
    if (this.length === this.nodes.length) this.grow();
    const { nodes, bounds } = this;
    let slot = this.length++;
    for (let parent = (slot - 1) >> 1; slot > 0 && bounds[parent] > bound; slot = parent, parent = (slot - 1) >> 1) {
      nodes[slot] = nodes[parent];
      bounds[slot] = bounds[parent];
    }
    nodes[slot] = node;
    bounds[slot] = bound;
  }

  pop(): number {
    const { nodes, bounds } = this;
    const first = nodes[0];
    const last = --this.length;
    let slot = 0;
    for (let child = 1; child < last; slot = child, child = 2 * slot + 1) {
      if (child + 1 < last && bounds[child + 1] < bounds[child]) child++;
      if (bounds[child] >= bounds[last]) break;
      nodes[slot] = nodes[child];
      bounds[slot] = bounds[child];
    }
    nodes[slot] = nodes[last];
    bounds[slot] = bounds[last];
    return first;
  }

  private grow(): void {
    const { nodes, bounds, length } = this;
    (this.nodes = new Uint32Array(2 * length)).set(nodes);
    (this.bounds = new Float64Array(2 * length)).set(bounds);
  }
}
