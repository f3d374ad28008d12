import { join } from 'node:path';
import { inputError, listSome, type Bundle, type RunContext } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { defineConnection, type Dataset } from '../../connection.js';
import { AutoParser } from '../auto-parser.js';
import { openOrigin, STANDARD_INPUT } from '../bytes/origin.js';
import { withChosenColumns } from '../table/fixed-columns.js';
import { concatenate } from './concatenate.js';
import { isProse, readDocuments, type DocumentFiles } from './documents.js';
import { examineFolder, TEXT_FILE } from './folder.js';
import { resolveMissing } from './missing-cells.js';
import { expandPaths, isFolder, withoutCommonFolder } from './paths.js';
import { missingPolicy, parseOrigin, readingOptions, type ReadingOptions } from './reading.js';

const path = z.string().min(1).describe('a path');

const fileOptions = {
  in: option(
    'dbc.in',
    z.union([path, z.array(path).min(1).readonly()]),
    'A file, several files, a glob, a folder of .txt or name_N.csv files, or - for standard input.',
  ),
  ...readingOptions,
};

type FileOptions = ReadingOptions & { readonly in: string | readonly string[] };

/** Reads files, a folder or standard input. */
export const FileBasedDatabaseConnection = defineConnection({
  name: 'FileBasedDatabaseConnection',
  summary: 'Reads a file, several files, a folder or standard input.',
  description:
    'In a folder of .txt files each is a document, and sub-folders are classes. ' +
    'A folder of name_N.csv files is a stream of batches, in the order of N. Gzip is unpacked.',
  options: fileOptions,
  open: openFiles,
});

/** Reads several files as one data set. */
export const ConcatenateFilesDatabaseConnection = defineConnection({
  name: 'ConcatenateFilesDatabaseConnection',
  summary: 'Reads several files as one data set.',
  description: 'Columns and terms are matched by name. Each row gets the name of its file as the label "file".',
  options: fileOptions,
  open: openFiles,
});

async function openFiles(options: FileOptions, context: RunContext): Promise<Dataset> {
  const paths = await expandPaths([options.in].flat());
  const folder = paths.find(isFolder);
  if (folder !== undefined) {
    if (paths.length === 1) return openFolder(folder, options, context);
    throw inputError('A folder cannot be read together with other inputs.', {
      place: { file: folder },
      remedy: 'Name one folder, or only files.',
    });
  }
  return {
    files: paths.filter((each) => each !== STANDARD_INPUT),
    async *bundles() {
      const areTexts = paths.length > 1 && paths.every((each) => TEXT_FILE.test(each)) && leavesFormatOpen(options);
      if (areTexts && (await isProse(paths[0], options.encoding, context))) {
        const ids = withoutCommonFolder(paths);
        yield await readTexts({ name: listSome([options.in].flat(), 3), paths, ids }, options, context);
      } else yield await readFiles(paths, options, context);
    },
  };
}

async function openFolder(folder: string, options: FileOptions, context: RunContext): Promise<Dataset> {
  const { kind, files: ids } = await examineFolder(folder, context);
  const paths = ids.map((file) => join(folder, file));
  return {
    files: paths,
    streamed: kind === 'stream',
    async *bundles() {
      if (kind === 'stream') for (const batch of paths) yield await readFiles([batch], options, context);
      else if (!leavesFormatOpen(options)) yield await readFiles(paths, options, context);
      else yield await readTexts({ name: folder, paths, ids }, options, context);
    },
  };
}

/** A parser, a separator or a choice of columns says that the files hold rows and are not one document each. */
function leavesFormatOpen({ parser }: FileOptions): boolean {
  return (
    parser.definition === AutoParser.definition &&
    (parser.options.separator ?? parser.options.text ?? parser.options.features) === undefined
  );
}

async function readTexts(files: DocumentFiles, options: FileOptions, context: RunContext): Promise<Bundle> {
  return withChosenColumns(await readDocuments(files, options.encoding, context), options.parser.options);
}

async function readFiles(paths: readonly string[], options: FileOptions, context: RunContext): Promise<Bundle> {
  const policy = missingPolicy(options, context);
  const parts: Bundle[] = [];
  for (const each of paths) {
    const part = await parseOrigin(await openOrigin(each, context), options, context);
    // An error names the file; a mean is taken over all of them.
    parts.push(policy === 'error' ? resolveMissing(part, policy, context) : part);
  }
  const bundle = parts.length === 1 ? parts[0] : concatenate(parts);
  return policy === 'error' ? bundle : resolveMissing(bundle, policy, context);
}
