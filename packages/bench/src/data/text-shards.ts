import { mkdirSync } from 'node:fs';
import { createRandom } from '@kdd/core';
import { cachedFile } from './cached.js';

export const TOPICS = 20;
const VOCABULARY = 30_000;
const WORDS_PER_DOCUMENT = 100;
const TOPICAL_SHARE = 0.3;
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));

/** CSV files of made-up text with each document's topic. Words follow Zipf's law, as in `topicalDocumentsFile`. */
export function textShards(shards: number, documents: number): string[] {
  const folder = `text-shards-${documents}`;
  mkdirSync(`.cache/bench/${folder}`, { recursive: true });
  const seeded = createRandom(1);
  const wordOf = (number: number): string =>
    [1, 70, 4900].map((place) => SYLLABLES[Math.floor(number / place) % 70]).join('') + 'tion';
  const words = Array.from({ length: VOCABULARY }, (_, number) => wordOf(number));
  const [common, ...rankings] = Array.from({ length: TOPICS + 1 }, () => seeded.sample(VOCABULARY, VOCABULARY));
  return Array.from({ length: shards }, (_, shard) =>
    cachedFile(`${folder}/${shard}.csv`, function* () {
      const random = createRandom(1, shard);
      yield 'class,text';
      for (let document = 0; document < documents; document++) {
        const topic = random.int(TOPICS);
        let line = `topic${topic},`;
        for (let word = 0; word < WORDS_PER_DOCUMENT; word++) {
          const rank = Math.floor(Math.exp(Math.log(VOCABULARY + 1) * random.float())) - 1;
          line += `${words[(random.float() < TOPICAL_SHARE ? rankings[topic] : common)[rank]]} `;
        }
        yield line;
      }
    }),
  );
}
