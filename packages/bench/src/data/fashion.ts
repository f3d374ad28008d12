import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { aptInstall } from '../peers/installed.js';
import { Unavailable } from '../workload.js';
import { cachedFile } from './cached.js';

const IMAGES = '/usr/share/datasets/fashion-mnist/t10k-images-idx3-ubyte.gz';
const HEADER_BYTES = 16;
const PIXELS = 28 * 28;

/** The 10,000 test images of Fashion-MNIST, 784 pixels each, as CSV without a header. */
export function fashionFile(): string {
  return cachedFile('fashion.csv', function* () {
    if (!existsSync(IMAGES)) throw new Unavailable(`Install the images with: ${aptInstall('dataset-fashion-mnist')}`);
    const bytes = gunzipSync(readFileSync(IMAGES));
    for (let start = HEADER_BYTES; start < bytes.length; start += PIXELS)
      yield bytes.subarray(start, start + PIXELS).join(',');
  });
}
