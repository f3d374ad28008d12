import { KddError, type ErrorDetails } from './errors.js';

export const GIGABYTE = 1e9;

/** Memory that a step is about to take, with the place and remedy for a refusal. */
export interface MemoryNeed extends Pick<ErrorDetails, 'place' | 'remedy'> {
  /** Begins a sentence: "The centres". */
  readonly what: string;
  readonly bytes: number;
  /** In bytes. */
  readonly limit: number;
  /** What the limit amounts to: "31,623 objects". */
  readonly fitting?: string;
}

/** "6.4 GB", "134 MB". */
export function formatBytes(bytes: number): string {
  const [unit, name] = bytes < GIGABYTE ? [1e6, 'MB'] : [GIGABYTE, 'GB'];
  return `${Number((bytes / unit).toPrecision(3))} ${name}`;
}

/** Refuses a need past its limit, before anything is allocated. */
export function requireMemory({ what, bytes, limit, fitting, ...details }: MemoryNeed): void {
  if (bytes <= limit) return;
  const most = `${formatBytes(limit)}${fitting === undefined ? '' : ` (${fitting})`}`;
  throw new KddError('KDD_LIMIT', `${what} would take ${formatBytes(bytes)}; the limit is ${most}.`, details);
}

/** What `allocate` makes, unless it is past the limit or more than the machine has. */
export function allocateWithin<T>(need: MemoryNeed, allocate: () => T): T {
  requireMemory(need);
  try {
    return allocate();
  } catch (cause) {
    const { what, bytes, place, remedy } = need;
    const problem = `${what} would take ${formatBytes(bytes)}, which is more than is free.`;
    throw new KddError('KDD_LIMIT', problem, { place, remedy, cause });
  }
}
