import { inputError, SparseColumnBuilder, type SparseColumn } from '@kdd/core';

/** Turns lists of item names into data for `run`: a row for each basket, with a 1 for each item in it. */
export function fromBaskets(baskets: Iterable<Iterable<string | number>>): SparseColumn {
  const features = new Map<string, number>();
  const builder = new SparseColumnBuilder();
  let row = 0;
  for (const basket of baskets) {
    const held = new Set<number>();
    for (const name of namesOf(basket, row++)) {
      const feature = features.get(name) ?? features.size;
      features.set(name, feature);
      held.add(feature);
    }
    for (const feature of Uint32Array.from(held).sort()) builder.add(feature, 1);
    builder.endRow();
  }
  return builder.finish(features.size, [...features.keys()]);
}

function namesOf(basket: unknown, row: number): string[] {
  const isList = typeof basket === 'object' && basket !== null && Symbol.iterator in basket;
  const items = isList ? [...(basket as Iterable<unknown>)] : [undefined];
  if (items.every((item) => typeof item === 'string' || Number.isFinite(item))) {
    return items.map((item) => String(item).normalize());
  }
  throw inputError(`Basket ${row + 1} (index ${row}) is not a list of names or numbers.`, {
    remedy: "Give each basket as an array or a set, such as ['milk', 'bread'].",
  });
}
