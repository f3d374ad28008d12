// What Node hands to the page's script. It travels as JSON, and the two are always built together.
import type { Mark } from './marks.js';

/** JSON has no infinities. `null` is a missing value. */
export type PackedNumber = number | 'Infinity' | '-Infinity' | null;

interface ColumnBase {
  readonly name: string;
  /** For plots only. */
  readonly hidden?: boolean;
}

export interface NumberColumn extends ColumnBase {
  readonly type: 'number';
  readonly values: readonly PackedNumber[];
  /** A fixed number of them lines a column up. */
  readonly decimals?: number;
}

export interface TextColumn extends ColumnBase {
  readonly type: 'text';
  readonly values: readonly string[];
}

export interface Category {
  readonly label: string;
  readonly mark: Mark;
}

export interface CategoryColumn extends ColumnBase {
  readonly type: 'category';
  readonly categories: readonly Category[];
  /** Positions in `categories`. */
  readonly values: readonly (number | null)[];
  /** Clusters show their marks in tables and their numbers in plots. */
  readonly meaning: 'cluster' | 'class' | 'band';
}

export type Column = NumberColumn | TextColumn | CategoryColumn;

/** Columns of one length. Figures name tables and columns by position. */
export type Table = readonly Column[];

export interface TableFigure {
  readonly type: 'table';
  readonly table: number;
  /** What a row is called: "row", "rule". */
  readonly noun: string;
  readonly sort?: { readonly column: number; readonly descending: boolean };
}

/** Two columns that only make sense together. */
export interface Plane {
  readonly x: number;
  readonly y: number;
  readonly note: string;
}

export interface ScatterFigure {
  readonly type: 'scatter';
  readonly table: number;
  /** The columns to choose from. It starts with the first two. */
  readonly axes: readonly number[];
  readonly planes: readonly Plane[];
  readonly colours: readonly number[];
}

export interface CurvePoint {
  readonly x: number;
  readonly y: number;
  /** Which line it is on, if there are several. */
  readonly series?: number;
}

export interface CurveFigure {
  readonly type: 'curve';
  readonly xLabel: string;
  readonly yLabel: string;
  readonly points: readonly CurvePoint[];
  readonly series?: readonly Category[];
  /** Separate trials get dots; a ROC curve gets a square frame and the diagonal of chance. */
  readonly form: 'trials' | 'line' | 'roc';
  /** Where the plot ends, if below the highest point. */
  readonly top?: number;
  readonly chosen?: CurvePoint & { readonly label: string };
  readonly level?: { readonly y: number; readonly label: string };
}

export interface ReachabilityFigure {
  readonly type: 'reachability';
  readonly top: number;
  readonly bars: readonly {
    readonly start: number;
    readonly end: number;
    readonly height: number;
    readonly colour: string;
    readonly title: string;
  }[];
}

/** The line from a node of a dendrogram up to its parent. */
export interface Branch {
  readonly x: number;
  readonly y: number;
  readonly parentX: number;
  readonly parentY: number;
  readonly colour: string;
  readonly title: string;
}

export interface DendrogramFigure {
  readonly type: 'dendrogram';
  /** Their names, from left to right. */
  readonly leaves: readonly string[];
  readonly branches: readonly Branch[];
}

export interface TimelineFigure {
  readonly type: 'timeline';
  readonly batches: readonly string[];
  readonly series: readonly Category[];
  /** Per batch, per series. */
  readonly sizes: readonly (readonly number[])[];
}

export type Figure = TableFigure | ScatterFigure | CurveFigure | ReachabilityFigure | DendrogramFigure | TimelineFigure;

export interface PageData {
  readonly tables: readonly Table[];
  readonly figures: readonly Figure[];
}
