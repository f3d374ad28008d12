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

/**
 * A tree is read from the leaves upwards, so only the one being built has to find children. A path adds its new nodes
 * in a row, so most children lie right after their parents. The others, one for each path at most, are in a hash table.
 */
let children: usize = 0;
let mask = 0;
/**
 * The paths above an item's nodes, each as its items from the leaf up and then minus its count. They are never more than
 * the transactions, and reading them twice from here is quicker than chasing the nodes twice.
 */
export let patternBase: usize = 0;

/** Makes room for a tree of so many nodes and paths at most. */
export function startTree(tree: Projection, nodes: i32, paths: i32): void {
  const slots = (<u64>1) << (64 - clz<u64>(2 * <u64>min(paths, nodes)));
  reserve((<u64>nodes * NODE_BYTES) / 4);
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
  let length = 0;
  let paths = 0;
  for (let leaf = changetype<Node>(getI32(tree.lists, position)); leaf != NONE; leaf = leaf.link, paths++) {
    for (let node = leaf.parent; node != NONE; node = node.parent) {
      countItem(node.item, leaf.count);
      setI32(patternBase, length++, node.item);
    }
    setI32(patternBase, length++, -leaf.count);
  }
  addWork(length);
  const conditional = projectionOfCounts(getI32(tree.supports, position));
  // With one item left, its count is all there is to know.
  if (onlyCounts || conditional.count <= 1) return conditional;

  startTree(conditional, min(length, <i32>((tree.end - tree.start) / NODE_BYTES)), paths);
  for (let node = NONE, weight = 0; length > 0;) {
    const entry = getI32(patternBase, --length);
    if (entry < 0) {
      node = NONE;
      weight = -entry;
    } else if (getI32(positions, entry) >= 0) node = descend(conditional, node, entry, weight);
  }
  return conditional;
}

/** Counts `weight` more transactions at the child with an item, which is made if need be, and returns that child. */
@inline
function descend(tree: Projection, parent: Node, item: i32, weight: i32): Node {
  let child = changetype<Node>(changetype<usize>(parent) + NODE_BYTES);
  if (parent == NONE || (changetype<usize>(child) < tree.end && (child.parent != parent || child.item != item))) {
    child = hashedChild(parent, item, tree.end);
  }
  if (changetype<usize>(child) == tree.end) {
    const position = getI32(positions, item);
    child.item = item;
    child.count = 0;
    child.parent = parent;
    child.link = changetype<Node>(getI32(tree.lists, position));
    setI32(tree.lists, position, <i32>tree.end);
    tree.end += NODE_BYTES;
  }
  child.count += weight;
  return child;
}

/** If there is none, it enters and returns the address `free`. */
function hashedChild(parent: Node, item: i32, free: usize): Node {
  const hash = (changetype<u32>(parent) * 0x85ebca6b + item) * 0x9e3779b1;
  let slot = (<i32>(hash ^ (hash >>> 15))) & mask;
  for (; getI32(children, slot) != 0; slot = (slot + 1) & mask) {
    const child = changetype<Node>(getI32(children, slot));
    if (child.parent == parent && child.item == item) return child;
  }
  setI32(children, slot, <i32>free);
  return changetype<Node>(free);
}
