import {
  hasModerateValues,
  inputError,
  isKddError,
  isVectorColumn,
  KddError,
  placeOfRow,
  printable,
  rowName,
  type Bundle,
  type Column,
} from '@kdd/core';
import { perColumn, type Distance } from '@kdd/distance';
import { isComponent } from '@kdd/parameters';

/** Beyond these, the squares in a Euclidean distance overflow or vanish, and all objects seem equally far apart. */
const LARGEST_SQUARABLE = 1e150;
const SMALLEST_SQUARABLE = 1e-150;

/** The value of the greatest magnitude, or else the first NaN, and its object. */
const extremeOf = /* @__PURE__ */ perColumn((data: Column): { readonly id: number; readonly value: number } => {
  if (!isVectorColumn(data) || data.type === 'bits') return { id: 0, value: 0 };
  const { values } = data;
  let position = 0;
  for (let i = 0, largest = 0; i < values.length && !Number.isNaN(largest); i++) {
    if (Math.abs(values[i]) <= largest) continue;
    largest = Math.abs(values[i]);
    position = i;
  }
  const id =
    data.type === 'dense'
      ? Math.floor(position / data.dimensions)
      : data.offsets.findIndex((end) => end > position) - 1;
  return { id, value: values.at(position) ?? 0 };
});

function refuseExtreme({ data, source, rows }: Bundle, why: string, remedy: string): never {
  const { id, value } = extremeOf(data);
  throw inputError(`A value in ${printable(rowName(source, rows[id]))} is ${value}, ${why}.`, {
    place: placeOfRow(source, rows[id]),
    remedy,
  });
}

/** A NaN is neither near nor far, so indexes would disagree about it. */
export function requireFinite(objects: Bundle): void {
  if (hasModerateValues(objects.data) || Number.isFinite(extremeOf(objects.data).value)) return;
  const remedy = 'Drop such rows with -dbc.filter NoMissingValuesFilter, or fill in their values.';
  refuseExtreme(objects, 'to which no distance can be measured', remedy);
}

/** Refuses data that a distance cannot compare, before any index is built for it. */
export function requireMeasurable(objects: Bundle, distance: Distance): void {
  if (!isComponent(distance) || distance.definition.kind.name !== 'distance') {
    throw new KddError('KDD_PARAMETER', 'A query needs a configured distance, such as EuclideanDistance().');
  }
  const { data, source, rows } = objects;
  if (data.size === 0) return;
  requireFinite(objects);
  if (distance.minkowski?.p === 2 && !hasModerateValues(data)) requireSquarable(objects);
  try {
    distance.bind(data, data);
  } catch (error) {
    // A distance knows the id of the object that it refuses, but not where that came from.
    const id = isKddError(error) ? (error.cause as { id?: number } | undefined)?.id : undefined;
    if (id === undefined || !isKddError(error)) throw error;
    const problem = error.problem.replace(/\.$/, () => ` (${printable(rowName(source, rows[id]))}).`);
    throw new KddError(error.code, problem, { place: placeOfRow(source, rows[id]), remedy: error.remedy });
  }
}

function requireSquarable(objects: Bundle): void {
  const largest = Math.abs(extremeOf(objects.data).value);
  const remedy = 'Rescale the data, for example with -dbc.filter minmax.';
  if (largest > LARGEST_SQUARABLE) {
    refuseExtreme(objects, `but a Euclidean distance takes values up to ${LARGEST_SQUARABLE}`, remedy);
  }
  if (largest > 0 && largest < SMALLEST_SQUARABLE) {
    refuseExtreme(objects, `and none reaches the ${SMALLEST_SQUARABLE} that a Euclidean distance can square`, remedy);
  }
}
