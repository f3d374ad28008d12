/**
 * What went wrong, for programs. Codes are stable; messages are for people and may change.
 *
 * - `KDD_PARAMETER`: an option is missing, unknown or out of range.
 * - `KDD_INPUT`: the data cannot be read, or does not suit the component.
 * - `KDD_LIMIT`: the work would pass a stated limit on size or memory.
 * - `KDD_OUTPUT`: a result cannot be written.
 * - `KDD_STORAGE`: a stored file (a model, an index) is damaged, in use or made for something else.
 * - `KDD_PLUGIN`: a plugin cannot be loaded, is malformed or threw.
 * - `KDD_EXECUTOR`: Redis or its workers are out of reach, or a worker refuses a job.
 * - `KDD_ABORTED`: the run's `AbortSignal` fired.
 */
export type ErrorCode =
  | 'KDD_PARAMETER'
  | 'KDD_INPUT'
  | 'KDD_LIMIT'
  | 'KDD_OUTPUT'
  | 'KDD_STORAGE'
  | 'KDD_PLUGIN'
  | 'KDD_EXECUTOR'
  | 'KDD_ABORTED';

/** Where in the input a fault lies. Lines and numbered columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number | string;
}

/** What a {@link KddError} can carry besides its cause in words. */
export interface ErrorDetails {
  readonly place?: Place;
  /** What the user can do about it, as a sentence. */
  readonly remedy?: string;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('kdd.error');

/** A failure that the user can mend. Its message names the place, the cause and the remedy. */
export class KddError extends Error {
  override readonly name: string = 'KddError';
  readonly code: ErrorCode;
  /** The cause alone, without the place and the remedy. */
  readonly problem: string;
  readonly place?: Place;
  readonly remedy?: string;

  constructor(code: ErrorCode, problem: string, { place, remedy, cause }: ErrorDetails = {}) {
    const message = [place && `${formatPlace(place)}:`, problem, remedy].filter(Boolean).join(' ');
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.problem = problem;
    this.place = place;
    this.remedy = remedy;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Whether a value is a {@link KddError}. Unlike `instanceof`, it also knows those of another copy of kdd. */
export function isKddError(error: unknown): error is KddError {
  return error instanceof Error && BRAND in error;
}

export function inputError(problem: string, details?: ErrorDetails): KddError {
  return new KddError('KDD_INPUT', problem, details);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

function formatPlace({ file, line, column }: Place): string {
  const parts = [file];
  if (line !== undefined) parts.push(`line ${line}`);
  if (column !== undefined) parts.push(typeof column === 'number' ? `column ${column}` : `column "${column}"`);
  return parts.join(', ');
}
