import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@kdd/core';

const SHARDS = 5;

/** points/N.csv: noise, on which k-means takes many rounds. docs/N.csv: documents on three topics, one of them empty. */
export function shardFiles(): Record<string, string> {
  const random = createRandom(7);
  const word = (topic: number): string =>
    `${['star', 'plant', 'court', 'thing'][topic]}${'bcfghkmp'[random.int(8)]}ark`;
  const inflected = (topic: number): string => word(topic) + ['', 's', 'ing'][random.int(3)];
  const files: Record<string, string> = {};
  for (let shard = 0; shard < SHARDS; shard++) {
    const points = Array.from({ length: 80 }, () => [0, 0, 0].map(() => random.float().toFixed(5)).join());
    files[`points/${shard}.csv`] = `x,y,z\n${points.join('\n')}\n`;
    const documents = Array.from({ length: 30 }, (_, row) => {
      const words = Array.from({ length: 14 }, () => inflected(random.float() < 0.4 ? row % 3 : random.int(4)));
      return `d${shard}-${row},topic${row % 3},${shard === 2 && row === 5 ? 'the and of' : words.join(' ')}`;
    });
    files[`docs/${shard}.csv`] = `id,class,text\n${documents.join('\n')}\n`;
  }
  return files;
}

/** The clusters in a folder of assignments, as a result in memory lists them. */
export function assignmentIn(folder: string): (number | null)[] {
  return readdirSync(folder)
    .sort()
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').trimEnd().split('\n').slice(1))
    .map((line) => line.slice(line.lastIndexOf(',') + 1))
    .map((cluster) => (cluster === '' ? null : Number(cluster)));
}
