import { inputError, listSome, plural, quote, type Bundle, type Logger, type RunContext } from '@kdd/core';
import { checkLimit } from '../../limits.js';
import type { ColumnOptions } from '../../table/column-options.js';
import { readTable } from '../../table/read-table.js';
import type { Declaration, Table } from '../../table/table.js';
import type { Leaf } from './shape.js';

const EMBEDDING_NAME = /embed|vector|(^|[._])(vec|emb|features)$/i;
/** From this length on, a list of numbers is an embedding whatever its name. */
const EMBEDDING_LENGTH = 16;
const ID_NAME = /^(_?id|__index_level_0__)$/i;
const SELECTIONS = ['features', 'id', 'class', 'labels', 'text', 'ignore'] as const;

/** Records with nested values, laid out as a table. */
export interface NestedTable extends Pick<Table, 'name' | 'format' | 'rows'> {
  readonly size: number;
  readonly leaves: readonly (Leaf & { readonly declared?: Declaration })[];
}

/** Reads nested records. The name of a list of numbers stands for all its columns, and embeddings are the features. */
export function readNested(table: NestedTable, options: ColumnOptions, context: RunContext): Promise<Bundle> {
  const { leaves, name, size } = table;
  const ranges = new Map<string, string>();
  let width = 0;
  for (const leaf of leaves) {
    if (leaf.length !== undefined) ranges.set(leaf.name, `${width + 1}-${width + leaf.length}`);
    width += leaf.length ?? 1;
  }
  checkLimit('columns', width, { file: name });
  checkLimit('values', size * width, { file: name });

  const named = new Set(SELECTIONS.flatMap((key) => options[key] ?? []));
  const isAutomatic = options.features === undefined && [options.text ?? 'none'].flat().join() === 'none';
  const features = [options.features].flat();
  for (const leaf of leaves) {
    if (features.includes(leaf.name) || (isAutomatic && !named.has(leaf.name))) checkLengths(leaf, context);
  }
  const embeddings = leaves.filter((leaf) => isAutomatic && isEmbedding(leaf) && !named.has(leaf.name));
  const names = embeddings.map((leaf) => leaf.name);
  if (names.length > 0 && leaves.length > 1) {
    context.note(
      `The features are the numbers in ${listSome(names.map((each) => quote(each)))}. See -columns.features.`,
    );
  }
  const chosen = { ...options, features: names.length > 0 ? names : options.features };
  for (const key of SELECTIONS) {
    const given = chosen[key];
    if (given !== undefined) chosen[key] = [given].flat().map((selector) => ranges.get(String(selector)) ?? selector);
  }

  const id = options.id === undefined ? leaves.find((leaf) => ID_NAME.test(leaf.name)) : undefined;
  const header = leaves.flatMap(({ name, length }) =>
    length === undefined ? [name] : Array.from({ length }, (_, at) => `${name}[${at}]`),
  );
  const declared = leaves.flatMap((leaf): (Declaration | undefined)[] => {
    if (leaf.length !== undefined) return new Array<Declaration>(leaf.length).fill('numbers');
    return [leaf === id ? 'id' : leaf.isOpaque ? 'label' : leaf.declared];
  });
  return readTable({ ...table, expectedRows: size, width, header, declared }, chosen, context);
}

function isEmbedding({ name, length }: Leaf): boolean {
  return length !== undefined && (length >= EMBEDDING_LENGTH || EMBEDDING_NAME.test(name));
}

/** Lists of any length are labels, but a few odd ones among vectors are a fault. */
function checkLengths({ name, ragged }: Leaf, { warn }: Logger): void {
  if (!ragged) return;
  const { place, length, firstLength, share } = ragged;
  if (share > 0.1 && !EMBEDDING_NAME.test(name)) {
    warn(`${quote(name)} is no feature, since its lists differ in length.`);
    return;
  }
  const where = place.row === undefined ? '' : ` in row ${place.row}`;
  throw inputError(
    `The value${where} has ${plural(length, 'entry', 'entries')}, but the first list has ${firstLength}.`,
    {
      place: { file: place.file, line: place.line, column: name },
      remedy: 'Give all the same length, or leave them out with -columns.ignore.',
    },
  );
}
