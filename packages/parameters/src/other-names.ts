import type { Option } from './option.js';
import { isTailOf } from './spelling.js';

// What scikit-learn, R, mlxtend and plain English call things. These names are never accepted: they only guide a message.

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** By the tail of a flag here. */
const OPTION_NAMES: Readonly<Record<string, string>> = {
  'dbc.in': 'input file path data',
  out: 'output',
  algorithm: 'method',
  k: 'clusters nclusters ncomponents centers neighbors neighbours nneighbors',
  minclusters: 'k clusters nclusters',
  minpts: 'minsamples minpoints',
  minclsize: 'minclustersize',
  epsilon: 'radius maxeps',
  'hierarchical.threshold': 'distancethreshold height',
  restarts: 'ninit nstart',
  distance: 'metric',
  seed: 'randomstate',
  threads: 'njobs jobs cores',
  numtrees: 'nestimators',
  subsample: 'maxsamples',
  'em.model': 'covariancetype',
  minmeasure: 'minconf minconfidence confidence minthreshold',
  'columns.features': 'columns cols usecols',
  'columns.ignore': 'drop exclude',
  'columns.class': 'target',
};

const CUT = '-algorithm CutDendrogramByNumberOfClusters -minclusters K';

/** What to write for an option that has no single counterpart, if a chosen component has the flag `given`. */
const OPTION_ADVICE: readonly { names: string; given: string; advice: string }[] = [
  { names: 'k clusters nclusters', given: 'linkage', advice: `For K clusters, put ${CUT} before the algorithm.` },
  { names: 'ncomponents', given: 'globalpca.filter', advice: 'Write -globalpca.filter first -pca.filter.n N.' },
  { names: 'scale standardize normalize', given: 'dbc.filter', advice: 'Write -dbc.filter standardize, or minmax.' },
  { names: 'dropna fillna impute', given: 'dbc.missing', advice: 'Write -dbc.missing drop, or impute.' },
  { names: 'json csv', given: 'format', advice: 'Write -format json, or csv.' },
  { names: 'plot html report', given: 'out', advice: 'Write -out report.html.' },
  { names: 'contamination', given: 'evaluator', advice: 'A detector needs none: it ranks all the rows.' },
];

/** By the kind, and then by what to write here. */
const COMPONENT_NAMES: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>> = {
  algorithm: {
    lof: 'localoutlierfactor',
    KNNOutlier: 'knn',
    betula: 'birch',
    [`anderberg, or for K clusters ${CUT} -algorithm anderberg`]:
      'agglomerativeclustering agglomerative hierarchical hclust ward',
  },
  filter: {
    standardize: 'standardscaler scale zscore',
    mad: 'robustscaler',
    length: 'normalizer',
    onehot: 'onehotencoder getdummies',
    idf: 'tfidf tfidftransformer',
  },
};

const isAmong = (typed: string, names: string): boolean => names.split(' ').includes(plain(typed));

const withTail = (tail: string, options: readonly Option[]): Option | undefined =>
  options.find(({ flag }) => flag === tail) ??
  options.find(({ flag, aliases }) => [flag, ...aliases].some((spelling) => isTailOf(tail, spelling)));

/** The option that goes by the typed name elsewhere. */
export function optionKnownAs(typed: string, options: readonly Option[]): Option | undefined {
  return Object.entries(OPTION_NAMES)
    .map(([tail, names]) => (isAmong(typed, names) ? withTail(tail, options) : undefined))
    .find((option) => option !== undefined);
}

/** A sentence on how a command line says what the typed option does elsewhere. */
export function adviceOnOption(typed: string, options: readonly Option[]): string | undefined {
  return OPTION_ADVICE.find(({ names, given }) => isAmong(typed, names) && withTail(given, options))?.advice;
}

/** What to write for the component that goes by the typed name elsewhere. */
export function componentKnownAs(typed: string, kind: string = 'algorithm'): string | undefined {
  return Object.entries(COMPONENT_NAMES[kind] ?? {}).find(([, names]) => isAmong(typed, names))?.[0];
}
