export const R_STAR_PAPER =
  'Beckmann, Kriegel, Schneider and Seeger: The R*-tree: an efficient and robust access method for points and rectangles. SIGMOD 1990';
export const R_TREE_PAPER = 'Guttman: R-trees: a dynamic index structure for spatial searching. SIGMOD 1984';

/** ELKI's packages for one family of R-tree strategies. */
export const strategyPackages = (family: string): string[] =>
  ['elki', 'de.lmu.ifi.dbs.elki'].map((root) => `${root}.index.tree.spatial.rstarvariants.strategies.${family}`);
