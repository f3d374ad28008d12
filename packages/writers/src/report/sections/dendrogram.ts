import { NOISE, plural, rowName, type DendrogramResult } from '@kdd/core';
import { formatNumber } from '../../views/layout.js';
import { shorten } from '../columns.js';
import type { Content } from '../markup.js';
import type { Branch } from '../model.js';
import { block } from '../parts.js';
import type { Groups } from './reachability.js';
import type { Scope } from './scope.js';

const MOST_ROWS_IN_FULL = 160;
const LEAVES_OF_A_LARGE_TREE = 64;
/** Otherwise the top of a single-link tree would be nothing but strays joining one by one. */
const SMALLEST_BRANCH_SHARE = 1 / 500;
const MIXED = -2;

export function dendrogramBlock(tree: DendrogramResult, { batch, figures }: Scope, groups?: Groups): Content {
  const { leaves: rows, linkage } = tree;
  if (linkage.length === 0) return undefined;
  const { splits, omitted } = topSplits(tree);
  const clusterOf = groups && clustersOfNodes(tree, groups);
  const mergeOf = (node: number): number => node - rows.length;
  const heights = [...splits.values()].map(({ height }) => height).filter(Number.isFinite);
  const ceiling = 1.1 * Math.max(...heights, 0) || 1;

  const leaves: string[] = [];
  const branches: Branch[] = [];
  const nameOf = (node: number): string =>
    node < rows.length ? shorten(rowName(batch.source, rows[node])) : plural(linkage[mergeOf(node)][3], 'row');
  // It goes no deeper than there are leaves in the plot.
  const place = (node: number): Omit<Branch, 'parentX' | 'parentY'> => {
    const cluster = clusterOf?.[node] ?? MIXED;
    const category = cluster === MIXED ? undefined : groups?.categories.at(cluster);
    const split = splits.get(node);
    const colour = category?.mark.colour ?? 'quiet';
    const lines = [
      nameOf(node),
      split && `parted at ${formatNumber(split.height)}`,
      category && `cluster: ${category.label}`,
    ];
    const title = lines.filter(Boolean).join('\n');
    if (!split) return { x: leaves.push(nameOf(node)) - 1, y: 0, colour, title };
    const children = split.children.map(place);
    const [x, y] = [(children[0].x + children[1].x) / 2, Math.min(split.height, ceiling)];
    branches.push(...children.map((child) => ({ ...child, parentX: x, parentY: y })));
    return { x, y, colour, title };
  };
  place(rows.length + linkage.length - 1);

  const caption = [
    'Rows and groups join at the height of their distance. A long upright line marks a group that stands apart. ',
    leaves.length < rows.length && `This is the top of the tree, down to ${plural(leaves.length, 'group')}. `,
    omitted > 0 && `Small side branches with ${plural(omitted, 'row')} in all are not drawn.`,
  ];
  return block('Dendrogram', caption, figures.place({ type: 'dendrogram', leaves, branches }));
}

interface Split {
  readonly children: readonly number[];
  readonly height: number;
  /** The node that parts: the one in question, or what is left of it once small branches are shed. */
  readonly at: number;
  readonly shed: number;
}

/** Opens the tree from the root, latest merge first, until it has as many leaves as a plot can show. */
function topSplits({ leaves, linkage }: DendrogramResult): { splits: Map<number, Split>; omitted: number } {
  const count = leaves.length;
  const sizeOf = (node: number): number => (node < count ? 1 : linkage[node - count][3]);
  const splitOf = (node: number, smallest: number): Split | undefined => {
    for (let at = node; at >= count;) {
      const [left, right, height] = linkage[at - count];
      const large = [left, right].filter((child) => sizeOf(child) >= smallest);
      if (large.length === 2) return { children: large, height, at, shed: sizeOf(node) - sizeOf(at) };
      at = large.at(0) ?? -1;
    }
    return undefined;
  };
  const root = count + linkage.length - 1;
  const wanted = Math.ceil(count * SMALLEST_BRANCH_SHARE);
  const smallest = splitOf(root, wanted) ? wanted : 1;
  const mostSplits = (count <= MOST_ROWS_IN_FULL ? count : LEAVES_OF_A_LARGE_TREE) - 1;

  const splits = new Map<number, Split>();
  const open: { node: number; split: Split }[] = [];
  const offer = (node: number): void => {
    const split = splitOf(node, smallest);
    if (split) open.push({ node, split });
  };
  let omitted = 0;
  for (offer(root); splits.size < mostSplits && open.length > 0;) {
    const [{ node, split }] = open.sort((a, b) => b.split.at - a.split.at).splice(0, 1);
    splits.set(node, split);
    omitted += split.shed;
    split.children.forEach(offer);
  }
  return { splits, omitted };
}

/** Per node, the cluster that all its rows but noise are in, or `MIXED`. */
function clustersOfNodes({ leaves, linkage }: DendrogramResult, { assignment }: Groups): Int32Array {
  const clusters = new Int32Array(leaves.length + linkage.length);
  leaves.forEach((row, leaf) => (clusters[leaf] = assignment[row] ?? MIXED));
  linkage.forEach(([left, right], merge) => {
    const [first, second] = [clusters[left], clusters[right]];
    clusters[leaves.length + merge] = first === NOISE ? second : second === NOISE || second === first ? first : MIXED;
  });
  return clusters;
}
