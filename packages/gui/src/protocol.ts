// What the page and the server say to each other. It is private to the two, which are always built together.
import type { Progress } from '@kdd/core';
import type { Inspection } from '@kdd/datasource';

/** What is filled in, by the options' keys: text as it would be typed, or components. The rest keep their defaults. */
export interface FormValues {
  [key: string]: string | Chosen[] | undefined;
}

export interface Chosen {
  name: string;
  values: FormValues;
}

/** An option, as a form shows it. */
export interface Field {
  readonly key: string;
  readonly flag: string;
  readonly help: string;
  /** The accepted values, in words. */
  readonly accepts: string;
  readonly required: boolean;
  readonly numeric: boolean;
  readonly default?: string;
  /** Present if there are only these values. */
  readonly among?: readonly string[];
  readonly choice?: {
    readonly kind: string;
    readonly many: boolean;
    readonly fallback: readonly string[];
    /** The keys of the chosen component's options that are not asked for. */
    readonly preset: readonly string[];
  };
}

export interface ComponentForm {
  readonly kind: string;
  readonly name: string;
  readonly summary: string;
  readonly details: readonly string[];
  /** Absent for kdd's own. */
  readonly plugin?: string;
  readonly fields: readonly Field[];
}

export interface FormCatalog {
  readonly fields: readonly Field[];
  readonly components: readonly ComponentForm[];
}

export interface Setup extends FormCatalog {
  readonly folder: string;
  readonly files: readonly string[];
  readonly uploadLimit: number;
}

/** `at` is the path of a field, `algorithms.0.k`, or of a component, `algorithms.0`. */
export interface FormProblem {
  readonly at: string;
  readonly message: string;
}

export interface Verdict {
  readonly command: string;
  readonly problems: readonly FormProblem[];
}

export interface Upload {
  /** What to give as the input: the file or, once there are several, their list or folder. */
  readonly path: string;
  readonly group: string;
  /** False if the folder has the very same file, which `path` then names. */
  readonly temporary: boolean;
}

export interface Reading {
  readonly type: 'read';
  /** The first batch, of which only the first columns are listed. */
  readonly input: Inspection;
  readonly columnCount: number;
  readonly batchCount: number;
  readonly messages: readonly string[];
}

export interface Finished {
  readonly type: 'finished';
  /** The name of the run's folder, and the files in it. */
  readonly id: string;
  readonly files: readonly string[];
}

export type JobEvent =
  | ({ readonly type: 'progress' } & Progress)
  | { readonly type: 'warning'; readonly message: string }
  | { readonly type: 'failed'; readonly message: string }
  | Reading
  | Finished;
