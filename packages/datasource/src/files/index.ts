import type { AnyFactory } from '@kdd/parameters';
import { AutoParser } from './auto-parser.js';
import { ConcatenateFilesDatabaseConnection, FileBasedDatabaseConnection } from './connections/file-based.js';
import { InputStreamDatabaseConnection } from './connections/input-stream.js';
import { NumberVectorLabelParser } from './elki/number-vector-label.js';
import { formatParsers } from './formats/index.js';
import { LibSVMFormatParser } from './sparse/libsvm.js';

export { statOf } from './bytes/origin.js';
export { fillMissing } from './connections/missing-cells.js';
export { expandPaths, isFolder, listFiles, withoutCommonFolder } from './connections/paths.js';
export { readingOptions } from './connections/reading.js';
export { stackColumns } from './connections/stack-columns.js';
export * from './formats/index.js';
export type { Input, Line, TextInput } from './input.js';
export * from './parser.js';
export {
  AutoParser,
  ConcatenateFilesDatabaseConnection,
  FileBasedDatabaseConnection,
  InputStreamDatabaseConnection,
  LibSVMFormatParser,
  NumberVectorLabelParser,
};

// Marked pure, so that the browser's library, which does not use the list, can leave out what needs files.
export const fileComponents: readonly AnyFactory[] = /* @__PURE__ */ [
  FileBasedDatabaseConnection,
  ConcatenateFilesDatabaseConnection,
  InputStreamDatabaseConnection,
  AutoParser,
  NumberVectorLabelParser,
  LibSVMFormatParser,
  formatParsers,
].flat();
