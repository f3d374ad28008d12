import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { KddError, printable } from '@kdd/core';
import * as z from 'zod';
import { anyNumber, messagesSchema } from '../portable-job.js';
import { learntSchema, readingSchema } from './read-job.js';
import { directionSchema, float64s, loadWork, shardSchema } from './work-files.js';

export const CHECKPOINT_HEADER = { format: 'kdd-checkpoint', version: 1 } as const;

const checkpointSchema = z.object({
  format: z.literal(CHECKPOINT_HEADER.format),
  version: z.literal(CHECKPOINT_HEADER.version),
  /** Names the folder of the run's work files, so that a late job of another run cannot touch them. */
  run: z.uuid(),
  /** All that decides the result besides the shards, by flag and as JSON. */
  settings: z.record(z.string(), z.string()),
  shards: z.array(shardSchema),
  learnt: learntSchema,
  /** The notes and warnings so far, which a resumed run repeats. */
  messages: messagesSchema,
  prepared: z
    .object({ reading: readingSchema, rowCounts: z.array(z.int()), sizes: z.array(z.int()), entries: z.int() })
    .optional(),
  fit: z
    .object({
      s: z.number(),
      gap: z
        .array(z.object({ s: z.number(), gap: anyNumber }))
        .readonly()
        .optional(),
      clusters: z.array(z.object({ centroid: directionSchema, weights: float64s.optional() })).readonly(),
      rounds: z.int().min(0),
      sizes: float64s,
      objectives: float64s,
      stopReason: z.enum(['converged', 'threshold', 'iteration-limit']).optional(),
    })
    .optional(),
});

/** All that a run needs to go on after its last finished pass over the shards. */
export type Checkpoint = z.output<typeof checkpointSchema>;

/** The checkpoint in a file, if there is one. That of another run is refused: it may stand for hours of work. */
export function openCheckpoint(file: string, wanted: Pick<Checkpoint, 'settings' | 'shards'>): Checkpoint | undefined {
  if (!existsSync(file)) return undefined;
  const refuse = (problem: string, remedy: string): KddError =>
    new KddError('KDD_STORAGE', problem, { remedy: `${remedy}remove ${dirname(file)} to start afresh.` });
  const stored = loadWork(file, z.looseObject({ format: z.literal(CHECKPOINT_HEADER.format), version: z.int() }));
  if (stored.version !== CHECKPOINT_HEADER.version) {
    throw refuse(
      `${file} has version ${stored.version}, which this kdd cannot read.`,
      'Use the kdd that wrote it, or ',
    );
  }
  const checkpoint = loadWork(file, checkpointSchema);
  const { settings, shards } = checkpoint;
  const flag = Object.keys(settings).find(
    (each) => each in wanted.settings && settings[each] !== wanted.settings[each],
  );
  if (flag !== undefined) {
    throw refuse(
      `${file} is of an unfinished run with -${flag} ${settings[flag]}.`,
      'Repeat its options to resume it, or ',
    );
  }
  const [longer, other] = shards.length > wanted.shards.length ? [shards, wanted.shards] : [wanted.shards, shards];
  // By name alone, so that the run can be resumed from another working folder.
  const odd = longer.find(
    ({ path, stamp }, at) => basename(path) !== basename(other.at(at)?.path ?? '') || stamp !== other[at].stamp,
  );
  if (!odd) return checkpoint;
  throw refuse(
    `The shard ${printable(odd.path)} was changed, added or removed since the run was interrupted.`,
    'You have to ',
  );
}
