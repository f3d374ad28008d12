import { inputError, listSome, quote, sharedUint32, type Bundle, type InputRecords, type Source } from '@kdd/core';
import { MOST_REPEATED } from '../sparse/sparse-records.js';
import { distinctNames } from '../table/table.js';
import { stackColumns } from './stack-columns.js';

/** The bundles of several files as one. */
export function concatenate(parts: readonly Bundle[]): Bundle {
  const sources = parts.map(({ source }) => source);
  for (const source of sources) checkColumns(source, sources[0]);
  const data = stackColumns(parts);
  const rows = sharedUint32(data.size);
  let [object, rowCount] = [0, 0];
  for (const part of parts) {
    for (const row of part.rows) rows[object++] = rowCount + row;
    rowCount += part.source.rowCount;
  }
  const joined = (valuesOf: (source: Source) => readonly string[] | undefined): string[] | undefined =>
    sources.some(valuesOf) ? sources.flatMap((source) => valuesOf(source) ?? filled(source, '')) : undefined;
  const named = new Map(sources.flatMap(({ labels = [] }) => labels.map((label) => [label.name, label] as const)));
  const labels = [...named].map(([name, label]) => ({
    ...label,
    values: joined((source) => source.labels?.find((label) => label.name === name)?.values) ?? [],
  }));
  if (!named.has('file'))
    labels.push({ name: 'file', values: sources.flatMap((source) => filled(source, source.name)) });
  const source: Source = {
    name: listSome(
      sources.map(({ name }) => name),
      3,
    ),
    format: [...new Set(sources.map(({ format }) => format))].join('; '),
    rowCount,
    ids: joined(({ ids }) => ids),
    classLabels: joined(({ classLabels }) => classLabels),
    labels,
    columns: sources[0].columns,
    records: joinRecords(sources),
  };
  return { source, data, rows };
}

function filled({ rowCount }: Source, value: string): string[] {
  return new Array<string>(rowCount).fill(value);
}

/** Tables must have the same columns, in any order. */
function checkColumns(source: Source, first: Source): void {
  if (!source.columns || !first.columns) return;
  for (const [one, other] of [
    [source, first],
    [first, source],
  ]) {
    const names = new Set(other.columns?.map(({ name }) => name));
    const extra = one.columns?.find(({ name }) => !names.has(name));
    if (extra) {
      throw inputError(`The column ${quote(extra.name)} is in ${one.name}, but not in ${other.name}.`, {
        place: { file: source.name },
        remedy: 'Files that are read together need the same columns, in any order.',
      });
    }
  }
}

function joinRecords(sources: readonly Source[]): InputRecords | undefined {
  const all = sources.flatMap(({ records }) => records ?? []);
  if (all.length < sources.length) return undefined;
  const keys = sources.map(({ columns }, at) => columns?.map(({ name }) => name) ?? distinctNames(all[at].header));
  // Sparse files may each have other terms, whose cells stay empty in the rest.
  const names = [...new Set(keys.flat())];
  if (names.length > Math.max(keys[0].length, MOST_REPEATED)) return undefined;
  const orders = keys.map((own) => {
    const positions = new Map(own.map((name, at) => [name, at]));
    return names.map((name) => positions.get(name) ?? -1);
  });
  const isTraced = names.includes('file');
  return {
    header: [...all[0].header, ...names.slice(keys[0].length), ...(isTraced ? [] : ['file'])],
    async *read() {
      for (const [at, records] of all.entries()) {
        const file = isTraced ? [] : [sources[at].name];
        for await (const run of records.read())
          yield run.map((cells) => [...orders[at].map((column) => cells[column] ?? ''), ...file]);
      }
    },
  };
}
