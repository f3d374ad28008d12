/** What kdd knows of a measure that its evaluators report. */
export interface MeasureInfo {
  readonly title: string;
  /** Absent where no value is best, as for a count, or where more clusters always win. */
  readonly better?: 'high' | 'low';
}

/** In the order in which a sweep prefers them for choosing its best result. */
export const MEASURES: ReadonlyMap<string, MeasureInfo> = new Map<string, MeasureInfo>([
  ['ari', { title: 'ARI', better: 'high' }],
  ['nmi', { title: 'NMI', better: 'high' }],
]);

/** What to call a measure before a person. */
export const measureTitle = (key: string): string => MEASURES.get(key)?.title ?? key;
