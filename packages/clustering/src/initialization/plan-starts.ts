import { createRandom, isVectorColumn, KddError, plural, type RandomSource } from '@kdd/core';
import type { Initialization } from './initialization.js';
import { KMeansPlusPlus } from './k-means-plus-plus.js';
import type { RandomMethod } from './random-methods.js';
import { RandomlyChosen } from './randomly-chosen.js';
import type { InitialCentres, SeedingSpace } from './seeding.js';
import { seedingRandom, type Centres, type Start } from './start.js';

export interface StartRequest {
  readonly restarts: number;
  readonly space: SeedingSpace;
  readonly random: RandomSource;
}

/**
 * The starts of a run; just one if the initialisation is deterministic.
 * Built-in random methods are left to the thread that runs the start. Any other chooses here and now.
 */
export async function planStarts(initialization: Initialization, request: StartRequest): Promise<Start[]> {
  const { space } = request;
  const { definition, deterministic } = initialization;
  const seeds = initialization.seed === undefined ? request.random('starts') : createRandom(initialization.seed);
  const method = portableMethodOf(initialization);
  const starts: Start[] = [];
  while (starts.length < (deterministic ? 1 : request.restarts)) {
    const seed = seeds.nextSeed();
    const choose = async (): Promise<Centres> =>
      checked(await initialization.choose({ ...space, random: seedingRandom(seed) }), space, definition.name);
    starts.push({ seed, from: method ?? (await choose()) });
    await space.checkpoint();
  }
  return starts;
}

function portableMethodOf({ definition }: Initialization): RandomMethod | undefined {
  if (definition === KMeansPlusPlus.definition) return 'KMeansPlusPlus';
  return definition === RandomlyChosen.definition ? 'RandomlyChosen' : undefined;
}

function checked(centres: InitialCentres, { k, data }: SeedingSpace, name: string): Centres {
  const refuse = (problem: string, remedy?: string): KddError =>
    new KddError('KDD_PARAMETER', `The initialisation ${name} ${problem}.`, { remedy });
  const count = ('ids' in centres ? centres.ids : centres.vectors).length;
  if (count !== k) throw refuse(`gives ${plural(count, 'centre')}, but k is ${k}`, 'Make them agree.');
  if ('ids' in centres) {
    const ids = Array.from(centres.ids);
    if (new Set(ids).size === k && ids.every((id) => Number.isInteger(id) && id >= 0 && id < data.size)) return { ids };
    throw refuse(`must choose different ids from 0 to ${data.size - 1}`);
  }
  const dimensions = isVectorColumn(data) ? data.dimensions : 0;
  const vectors = centres.vectors.map((vector) => Float64Array.from('toArray' in vector ? vector.toArray() : vector));
  vectors.forEach((vector, index) => {
    if (!vector.every(Number.isFinite)) throw refuse(`gives centre ${index + 1} a value that is not a finite number`);
    if (vector.length === dimensions) return;
    throw refuse(
      `gives centre ${index + 1} ${plural(vector.length, 'value')}, but the data has ${plural(dimensions, 'feature')}`,
      'Give one value per feature.',
    );
  });
  return { vectors };
}
