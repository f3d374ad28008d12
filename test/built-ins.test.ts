import { readFileSync } from 'node:fs';
import { matchComponents, type Definition } from '@kdd/parameters';
import { describe, expect, it } from 'vitest';
import * as kdd from '../dist/index.js';

const components: any[] = [...kdd.builtIns.components];
const ofKind = (kind: string) => components.filter(({ definition }) => definition.kind.name === kind);

/** Its own flags, and those of the components that it holds by default. */
const flagsOf = ({ options }: Definition): string[] =>
  Object.values(options).flatMap(({ flag, aliases, choice }) => [
    ...[flag, ...aliases].map((name) => `-${name}`),
    ...(choice?.fallback ?? []).flatMap(({ definition }) => flagsOf(definition)),
  ]);

const sections = readFileSync(new URL('samples/elki-classes.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n\n')
  .slice(1)
  .map((section) => {
    const [heading, ...lines] = section.split('\n');
    const [kind, base, oldBase] = heading.slice(1, -1).split(' ');
    return { kind, base, oldBase, lines };
  });

it.each(sections)("knows ELKI's classes, aliases and options in $base", ({ kind, base, oldBase, lines }) => {
  const meant = (typed: string) => matchComponents(typed, ofKind(kind)).map(({ definition }) => definition);
  for (const line of lines) {
    const [name, ...words] = line.split(' ');
    const old = words.find((word) => word.startsWith('was:'))?.slice(4) ?? name;
    const aliases = words.filter((word) => !/^(-|was:)/.test(word));
    expect(meant(name), name).toHaveLength(1);
    const [definition] = meant(name);
    for (const typed of [`${base}.${name}`, old, `${oldBase}.${old}`, ...aliases]) {
      expect(meant(typed), typed).toEqual([definition]);
    }
    expect(flagsOf(definition), name).toEqual(expect.arrayContaining(words.filter((word) => word.startsWith('-'))));
  }
});

it('exports every built-in', () => {
  const exported = new Set<unknown>(Object.values(kdd));
  expect(components.filter((each) => !exported.has(each)).map(({ definition }) => definition.name)).toEqual([]);
});

describe('the help of every algorithm', () => {
  // Reading off the labels is no method.
  const algorithms = ofKind('algorithm')
    .map(({ definition }): Definition => definition)
    .filter(({ name }) => !name.startsWith('clustering.trivial.'));
  const lacking = (holds: (definition: Definition) => boolean) =>
    algorithms.filter((definition) => !holds(definition)).map(({ name }) => name);

  it('gives its source', () => {
    expect(lacking(({ reference = '' }) => reference.length > 20)).toEqual([]);
  });

  it('gives its cost in time and memory', () => {
    const givesTime = ({ cost = '' }: Definition) => /time|^As |^That of|^For each/i.test(cost);
    const givesMemory = ({ cost = '' }: Definition) => /memory/i.test(cost);
    expect(lacking(givesTime)).toEqual([]);
    expect(lacking(givesMemory)).toEqual([]);
  });

  it('says whether a number of neighbours counts the object itself', () => {
    const countsNeighbours = (flag: string) =>
      /\.(k|kcomp|kref|minpts|nmin)$|Neighbors$/i.test(flag) && !/^(kmeans|em)\./.test(flag);
    const isClear = ({ options }: Definition) =>
      Object.values(options).every(({ flag, help }) => !countsNeighbours(flag) || help.includes('itself'));
    expect(lacking(isClear)).toEqual([]);
  });
});
