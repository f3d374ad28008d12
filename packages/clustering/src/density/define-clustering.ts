import { inputError, isVectorColumn, listSome, plural, printable, startOf, toSparse } from '@kdd/core';
import type { Column, Result, VectorColumn } from '@kdd/core';
import { defineAlgorithm, type Algorithm, type AlgorithmContext, type AlgorithmSpec } from '@kdd/database';
import type { Database, Relation } from '@kdd/database';
import { ArcCosineDistance, CosineDistance } from '@kdd/distance';
import { isComponent, type Factory, type Options } from '@kdd/parameters';

/** By a relation's keys, so that the runs of a sweep share their indexes and dendrograms. */
const directedParts = new WeakMap<Uint32Array, Database>();

/**
 * Defines a method that groups objects by its `distance`, or by that of its inner `algorithm`. Under the cosine it leaves
 * out the all-zero rows, which have no direction and would otherwise make a perfect cluster.
 */
export function defineClustering<C extends Column, R extends Result, O extends Options>(
  spec: AlgorithmSpec<O, C, R>,
): Factory<O, Algorithm<R>> {
  return defineAlgorithm<C, R, O>({
    ...spec,
    run: (options, context) => spec.run(options, measuresAngles(options) ? withoutEmptyRows(context) : context),
  });
}

function measuresAngles({ distance, algorithm }: Readonly<Record<string, unknown>>): boolean {
  if (isComponent(algorithm)) return measuresAngles(algorithm.options);
  return (
    isComponent(distance) &&
    [CosineDistance, ArcCosineDistance].some(({ definition }) => definition === distance.definition)
  );
}

function withoutEmptyRows<C extends Column>(context: AlgorithmContext<C>): AlgorithmContext<C> {
  const { relation, warn } = context;
  const { data, keys, size, source } = relation;
  const empty = isVectorColumn(data) ? emptyRows(data) : [];
  if (empty.length === 0) return context;
  if (empty.length === size) {
    throw inputError('Every row is all zeros, so none has a direction.', {
      place: { file: source.name },
      remedy: 'Check the input and its filters, or choose another distance.',
    });
  }
  const names = listSome(empty.map((id) => printable(relation.nameOf(id))));
  warn(`Left out ${plural(empty.length, 'empty row')} (all zeros, so without a direction): ${names}.`);
  const isEmpty = new Set(empty);
  const kept = keys.filter((_, id) => !isEmpty.has(id));
  const [database] = directedParts.has(keys)
    ? [directedParts.get(keys) as Database]
    : context.database.partition(new Map([['directed', kept]])).values();
  directedParts.set(keys, database);
  return { ...context, database, relation: database.relation.using(context) as Relation<C> };
}

function emptyRows(column: VectorColumn): number[] {
  const data = column.type === 'bits' ? toSparse(column) : column;
  const empty: number[] = [];
  for (let id = 0; id < data.size; id++) {
    const end = startOf(data, id + 1);
    let at = startOf(data, id);
    while (at < end && data.values[at] === 0) at++;
    if (at === end) empty.push(id);
  }
  return empty;
}
