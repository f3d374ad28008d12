/** What kdd knows of a measure that its evaluators report. */
export interface MeasureInfo {
  readonly title: string;
  /** Absent where no value is best, as for a count, or where more (or fewer) clusters always win. */
  readonly better?: 'high' | 'low';
}

/** In the order in which a sweep prefers them for choosing its best result. */
export const MEASURES: ReadonlyMap<string, MeasureInfo> = new Map<string, MeasureInfo>([
  ['ari', { title: 'ARI', better: 'high' }],
  ['nmi', { title: 'NMI', better: 'high' }],
  ['ami', { title: 'AMI', better: 'high' }],
  ['pairF1', { title: 'pair F1', better: 'high' }],
  ['fowlkesMallows', { title: 'Fowlkes-Mallows', better: 'high' }],
  ['pairJaccard', { title: 'pair Jaccard', better: 'high' }],
  ['rand', { title: 'Rand', better: 'high' }],
  ['pairPrecision', { title: 'pair precision' }],
  ['pairRecall', { title: 'pair recall' }],
  ['purity', { title: 'purity' }],
  ['inversePurity', { title: 'inverse purity' }],
  ['homogeneity', { title: 'homogeneity' }],
  ['completeness', { title: 'completeness' }],

  ['silhouette', { title: 'silhouette', better: 'high' }],
  ['calinskiHarabasz', { title: 'Calinski-Harabasz', better: 'high' }],
  ['daviesBouldin', { title: 'Davies-Bouldin', better: 'low' }],
  ['bic', { title: 'BIC', better: 'low' }],
  ['squaredError', { title: 'squared error' }],
  ['rmsd', { title: 'RMSD' }],
  ['noiseShare', { title: 'noise share' }],

  ['rocAuc', { title: 'ROC AUC', better: 'high' }],
  ['averagePrecision', { title: 'average precision', better: 'high' }],
  ['precisionAtN', { title: 'precision at n', better: 'high' }],
  ['maximumF1', { title: 'maximum F1', better: 'high' }],
]);

/** What to call a measure before a person. */
export const measureTitle = (key: string): string => MEASURES.get(key)?.title ?? key;
