/** A package imports only from the rows above its own. */
const ROWS = [
  ['core'],
  ['parameters', 'compute'],
  ['distance'],
  ['datasource', 'database'],
  ['index', 'clustering', 'outlier', 'itemsets', 'evaluation', 'writers'],
  ['task'],
  ['distributed', 'gui'],
  ['kdd'],
  ['cli', 'bench', 'tooling'],
];

const inside = (names) => `^packages/(${names.join('|')})/`;
const ANY_PACKAGE = '^packages/([^/]+)/';
const SAME_PACKAGE = '^packages/$1/';

const RULES = [
  ...ROWS.map((row, index) => ({
    name: 'only-from-rows-above',
    comment: 'Packages in one row do not know each other: an algorithm asks the database for a query, never an index.',
    from: { path: inside(row) },
    to: { path: inside(ROWS.slice(index).flat()), pathNot: SAME_PACKAGE },
  })),
  {
    name: 'package-has-a-row',
    comment: 'Add a new package to ROWS in .dependency-cruiser.js.',
    from: { path: ANY_PACKAGE, pathNot: inside(ROWS.flat()) },
    to: {},
  },
  {
    name: 'only-through-index',
    from: { path: ANY_PACKAGE },
    to: { path: '^packages/', pathNot: [SAME_PACKAGE, '^packages/[^/]+/src/index\\.ts$'] },
  },
  {
    name: 'only-by-package-name',
    comment: 'Import another package as @kdd/NAME.',
    from: { path: ANY_PACKAGE },
    to: { path: '^packages/', pathNot: SAME_PACKAGE, dependencyTypes: ['local'] },
  },
  { name: 'resolvable', from: {}, to: { couldNotResolve: true } },
];

export default {
  forbidden: RULES.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // A test may put its subject together with anything else.
    exclude: ['\\.test\\.ts$', '/assembly/', '/consumer/', '^node_modules/'],
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
