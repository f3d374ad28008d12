/** Entries of one node. Each is a key or a page and then a box, minima before maxima; in a leaf, just a point. */
export interface Boxes {
  readonly values: Float64Array;
  readonly count: number;
  readonly dimensions: number;
  /** Numbers per entry. */
  readonly width: number;
}

/** How far an entry's maxima lie behind its minima: 0 for points. */
export const maximaOffset = ({ width, dimensions }: Boxes): number => width - 1 - dimensions;

/** Makes the box at `box[at]` cover nothing. */
export function clear(box: Float64Array, at: number, dimensions: number): void {
  for (let axis = 0; axis < dimensions; axis++) {
    box[at + axis] = Infinity;
    box[at + dimensions + axis] = -Infinity;
  }
}

/** Widens the box at `box[at]` to cover an entry. */
export function extend(box: Float64Array, at: number, boxes: Boxes, slot: number): void {
  const { values, dimensions, width } = boxes;
  const low = slot * width + 1;
  const high = low + maximaOffset(boxes);
  for (let axis = 0; axis < dimensions; axis++) {
    if (values[low + axis] < box[at + axis]) box[at + axis] = values[low + axis];
    if (values[high + axis] > box[at + dimensions + axis]) box[at + dimensions + axis] = values[high + axis];
  }
}

/** The directory entry for a node on `page`: the smallest box around its entries. */
export function entryFor(page: number, boxes: Boxes): Float64Array {
  const entry = new Float64Array(1 + 2 * boxes.dimensions);
  entry[0] = page;
  clear(entry, 1, boxes.dimensions);
  for (let slot = 0; slot < boxes.count; slot++) extend(entry, 1, boxes, slot);
  return entry;
}

/** Whether the box at `box[at]` covers a single entry, a point or a box. */
export function covers(box: Float64Array, at: number, entry: Float64Array, dimensions: number): boolean {
  const high = entry.length - dimensions;
  for (let axis = 0; axis < dimensions; axis++) {
    if (entry[1 + axis] < box[at + axis] || entry[high + axis] > box[at + dimensions + axis]) return false;
  }
  return true;
}

export function volume(box: Float64Array, at: number, dimensions: number): number {
  let product = 1;
  for (let axis = 0; axis < dimensions; axis++) product *= box[at + dimensions + axis] - box[at + axis];
  return product;
}

/** The sum of the sides. */
export function margin(box: Float64Array, at: number, dimensions: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) sum += box[at + dimensions + axis] - box[at + axis];
  return sum;
}

/** The volume that two boxes share. */
export function overlap(a: Float64Array, i: number, b: Float64Array, j: number, dimensions: number): number {
  let product = 1;
  for (let axis = 0; axis < dimensions; axis++) {
    const highA = a[i + dimensions + axis];
    const highB = b[j + dimensions + axis];
    if (highA <= b[j + axis] || highB <= a[i + axis]) return 0;
    product *= Math.min(highA, highB) - Math.max(a[i + axis], b[j + axis]);
  }
  return product;
}
