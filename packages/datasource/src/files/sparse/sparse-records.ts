import { featureNamesOf, vectorAt, type Bundle, type InputRecords, type SparseColumn } from '@kdd/core';

/** Output repeats the values of sparse input with up to this many columns. More would be almost all zeros. */
export const MOST_REPEATED = 1000;
const RUN_ROWS = 64;

type Read = () => Promise<Bundle<SparseColumn>>;

/** Lets output repeat sparse rows as a table, after a first column of the ids or else the classes. */
export function withSparseRecords(bundle: Bundle<SparseColumn>, firstName: string, readAgain: Read): Bundle {
  const { source, data } = bundle;
  const first = source.ids ?? source.classLabels;
  const header = first ? [firstName] : [];
  if (data.dimensions < MOST_REPEATED) {
    const records = { header: [...header, ...featureNamesOf(data)], read: spreadRows(first, readAgain) };
    return { ...bundle, source: { ...source, records } };
  }
  return source.ids ? { ...bundle, source: { ...source, records: { header, read: onlyCells(source.ids) } } } : bundle;
}

function onlyCells(cells: readonly string[]): InputRecords['read'] {
  return () => [cells.map((cell) => [cell])];
}

/** The values are read again, since a stream keeps only one batch of them. */
function spreadRows(first: readonly string[] | undefined, readAgain: Read): InputRecords['read'] {
  return async function* () {
    const { data } = await readAgain();
    for (let start = 0; start < data.size; start += RUN_ROWS) {
      yield Array.from({ length: Math.min(RUN_ROWS, data.size - start) }, (_, step) => {
        const cells = new Array<string>(data.dimensions).fill('0');
        vectorAt(data, start + step).forEachNonZero((feature, value) => {
          cells[feature] = Number.isNaN(value) ? '' : String(value);
        });
        return first ? [first[start + step], ...cells] : cells;
      });
    }
  };
}
