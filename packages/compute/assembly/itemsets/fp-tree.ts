// FP-growth's projections: prefix trees of the transactions, whose lists chain the nodes of each item.
// J. Han, J. Pei, Y. Yin: Mining frequent patterns without candidate generation, 2000.
import { getI32, setI32 } from '../shared/arrays';
import { addWork, countItem, entries, offsets, positions, Projection, projectionOfCounts } from './projection';
import { reserve } from './stack';

@unmanaged
class Node {
  item: i32;
  count: i32;
  parent: Node;
  /** The next node of the tree with the same item. */
  link: Node;
}

/** No node, and the root of every tree. */
const NONE = changetype<Node>(0);
const NODE_BYTES = offsetof<Node>();

/** A tree is read from the leaves upwards, so only the one being built finds children, in a hash table. */
let children: usize = 0;
let mask = 0;
/** Scratch for the items of one path. */
let path: usize = 0;

/** Makes room for a tree of `most` nodes. */
export function startTree(tree: Projection, most: i32): void {
  const slots = (<u64>1) << (64 - clz<u64>(<u64>most + most / 2));
  reserve((<u64>most * NODE_BYTES) / 4);
  path = reserve(tree.count + 1);
  children = reserve(slots);
  mask = <i32>slots - 1;
  memory.fill(children, 0, 4 * <usize>slots);
}

export function insertTransaction(root: Projection, id: i32): void {
  let node = NONE;
  // The items that every transaction holds come first in each.
  const end = getI32(offsets, id + 1);
  for (let at = getI32(offsets, id) + root.perfectCount; at < end; at++) {
    node = descend(root, node, getI32(entries, at), 1);
  }
}

/** The conditional tree of an item: the paths above its nodes, without the items that are rare among them. */
export function conditionalTree(tree: Projection, position: i32, onlyCounts: bool): Projection {
  const first = changetype<Node>(getI32(tree.lists, position));
  let visited: i64 = 0;
  for (let leaf = first; leaf != NONE; leaf = leaf.link) {
    for (let node = leaf.parent; node != NONE; node = node.parent, visited++) countItem(node.item, leaf.count);
  }
  addWork(visited);
  const conditional = projectionOfCounts(getI32(tree.supports, position));
  // With one item left, its count is all there is to know.
  if (onlyCounts || conditional.count <= 1) return conditional;

  startTree(conditional, <i32>min<i64>(visited, (tree.end - tree.start) / NODE_BYTES));
  for (let leaf = first; leaf != NONE; leaf = leaf.link) {
    let length = 0;
    for (let node = leaf.parent; node != NONE; node = node.parent) {
      setI32(path, length, node.item);
      length += <i32>(getI32(positions, node.item) >= 0);
    }
    let node = NONE;
    while (length > 0) node = descend(conditional, node, getI32(path, --length), leaf.count);
  }
  return conditional;
}

/** Counts `weight` more transactions at the child with an item, which is made if need be, and returns that child. */
@inline
function descend(tree: Projection, parent: Node, item: i32, weight: i32): Node {
  const hash = (changetype<u32>(parent) * 0x85ebca6b + item) * 0x9e3779b1;
  let slot = (<i32>(hash ^ (hash >>> 15))) & mask;
  for (; getI32(children, slot) != 0; slot = (slot + 1) & mask) {
    const child = changetype<Node>(getI32(children, slot));
    if (child.parent != parent || child.item != item) continue;
    child.count += weight;
    return child;
  }
  const node = changetype<Node>(tree.end);
  const position = getI32(positions, item);
  node.item = item;
  node.count = weight;
  node.parent = parent;
  node.link = changetype<Node>(getI32(tree.lists, position));
  setI32(children, slot, <i32>tree.end);
  setI32(tree.lists, position, <i32>tree.end);
  tree.end += NODE_BYTES;
  return node;
}
