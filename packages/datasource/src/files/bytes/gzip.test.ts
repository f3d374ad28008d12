import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpacking } from './gzip.js';

async function unpackTwice(packed: Uint8Array, between = async () => {}) {
  let reads = 0;
  const read = unpacking(
    'a.gz',
    async function* () {
      reads++;
      yield await Promise.resolve(packed);
    },
    packed.length,
  );
  const contents = [];
  for (let time = 0; time < 2; time++) {
    const pieces = [];
    for await (const piece of read()) pieces.push(piece);
    contents.push(Buffer.concat(pieces).toString());
    if (time === 0) await between();
  }
  return { contents, reads };
}

test('unpacks a small file once, all its members included', async () => {
  const text = '1,2\n'.repeat(100_000);
  const packed = Buffer.concat([gzipSync(text), gzipSync('3,4\n')]);
  expect(await unpackTwice(packed)).toEqual({ contents: [`${text}3,4\n`, `${text}3,4\n`], reads: 1 });
});

test('keeps no content from the collector, as a stream has many files', async () => {
  async function collect() {
    await setImmediate();
    setFlagsFromString('--expose-gc');
    runInNewContext('gc()');
    setFlagsFromString('--no-expose-gc');
  }
  expect(await unpackTwice(gzipSync('1,2\n'), collect)).toEqual({ contents: ['1,2\n', '1,2\n'], reads: 2 });
});

test('streams a small file of large content', async () => {
  const { contents } = await unpackTwice(gzipSync(Buffer.alloc(9e6, 'a')));
  expect(contents.map(({ length }) => length)).toEqual([9e6, 9e6]);
});

test('refuses a small file that is cut short', () =>
  expect(unpackTwice(gzipSync('1,2\n'.repeat(99)).subarray(0, -4))).rejects.toThrow(/damaged or cut short/));
