import { isKddError, KddError, messageOf, systemCodeOf } from '@kdd/core';

const ELSEWHERE = 'Write to another place.';

const EXPLANATIONS: Readonly<Record<string, readonly [cause: string, remedy: string] | undefined>> = {
  ENOSPC: ['the disk is full', 'Free some space, or write to another disk.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or write to another disk.'],
  EFBIG: ['the file would be larger than the system allows', ELSEWHERE],
  EACCES: ['permission is denied', ELSEWHERE],
  EPERM: ['permission is denied', ELSEWHERE],
  EROFS: ['the disk is read-only', ELSEWHERE],
  EISDIR: ['it is a folder', 'Name a file.'],
  ENOTDIR: ['a part of the path is a file, not a folder', ELSEWHERE],
  EEXIST: ['a part of the path is a file, not a folder', ELSEWHERE],
  EBUSY: ['another program has it open', 'Close it there, or choose another name.'],
};

/** Puts a system error on writing into a user's words. Other errors pass as they are. */
export function explainOutputError(target: string, error: unknown): unknown {
  const code = systemCodeOf(error);
  if (code === undefined || isKddError(error)) return error;
  const [cause, remedy] = EXPLANATIONS[code] ?? [messageOf(error), ELSEWHERE];
  return new KddError('KDD_OUTPUT', `Cannot write ${target}: ${cause}.`, { remedy, cause: error });
}
