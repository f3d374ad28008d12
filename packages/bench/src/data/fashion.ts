import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { aptInstall } from '../peers/installed.js';
import { Unavailable } from '../workload.js';
import { cachedFile } from './cached.js';

const FOLDER = '/usr/share/datasets/fashion-mnist';
const HEADER_BYTES = 16;
const PIXELS = 28 * 28;

function* imageLines(part: 't10k' | 'train'): Generator<string> {
  const file = `${FOLDER}/${part}-images-idx3-ubyte.gz`;
  if (!existsSync(file)) throw new Unavailable(`Install the images with: ${aptInstall('dataset-fashion-mnist')}`);
  const bytes = gunzipSync(readFileSync(file));
  for (let start = HEADER_BYTES; start < bytes.length; start += PIXELS)
    yield bytes.subarray(start, start + PIXELS).join(',');
}

/** The 10,000 test images of Fashion-MNIST, 784 pixels each, as CSV without a header. */
export function fashionFile(): string {
  return cachedFile('fashion.csv', () => imageLines('t10k'));
}

/** The same, followed by the 60,000 training images. */
export function allFashionFile(): string {
  return cachedFile('fashion-all.csv', function* () {
    yield* imageLines('t10k');
    yield* imageLines('train');
  });
}
