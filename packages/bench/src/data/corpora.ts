import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Unavailable } from '../workload.js';

/** One of the CLUTO corpora as gzipped LIBSVM term counts. */
export function corpusFile(name: string): string {
  const file = join(process.env.KDD_CORPORA ?? '../shared/corpora', `${name}.libsvm.gz`);
  if (existsSync(file)) return file;
  throw new Unavailable(`There is no ${file}. Set KDD_CORPORA to a folder that holds ${name}.libsvm.gz.`);
}

/** The class of each row of a LIBSVM file. */
export function labelsOf(file: string): string[] {
  const bytes = readFileSync(file);
  return (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1').match(/^[^\s#]+/gm) ?? [];
}
