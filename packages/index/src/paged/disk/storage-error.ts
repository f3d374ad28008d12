import { isKddError, KddError, messageOf, systemCodeOf } from '@kdd/core';

export const ANOTHER_FILE = 'Give -treeindex.file another name.';
export const REBUILD = 'Add -treeindex.rebuild or delete the file to build it again, or name another file.';

export function storageError(file: string, problem: string, remedy: string, cause?: unknown): KddError {
  return new KddError('KDD_STORAGE', problem, { place: { file }, remedy, cause });
}

type Explanation = readonly [problem: string, remedy: string];

const FULL: Explanation = ['The index cannot be written: the disk is full.', 'Free some space, or use another disk.'];
const FORBIDDEN: Explanation = [
  'There is no permission to use this index file.',
  'Change its permissions, or name another file.',
];
const NO_FOLDER: Explanation = ['The folder for this index file does not exist.', 'Create it, or name another.'];

const EXPLANATIONS: Readonly<Record<string, Explanation | undefined>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: [
    'The index cannot be written: it is larger than a file may be here.',
    'Raise the limit, or use another disk.',
  ],
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EROFS: FORBIDDEN,
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
};

/** Puts a failed system call in the user's terms. */
export function explained(file: string, error: unknown): unknown {
  const code = systemCodeOf(error);
  if (code === undefined || isKddError(error)) return error;
  const [problem, remedy] = EXPLANATIONS[code] ?? [`The index file cannot be used: ${messageOf(error)}.`, ANOTHER_FILE];
  return storageError(file, problem, remedy, error);
}
