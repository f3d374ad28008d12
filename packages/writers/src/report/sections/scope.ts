import type { BatchReport, Report } from '../../report.js';
import type { Figures } from '../figures.js';
import type { RowTable } from '../rows/row-table.js';

/** What the views of one algorithm's result draw on. */
export interface Scope {
  readonly report: Report;
  /** In a stream, the last. */
  readonly batch: BatchReport;
  /** Of the result among a batch's results. */
  readonly position: number;
  readonly figures: Figures;
  readonly rows?: RowTable;
}
