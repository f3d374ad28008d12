/** In a file of their own, so that a worker thread can know them without loading every component. */
export const SHARD_JOBS = {
  read: 'shards.read',
  sample: 'shards.sample',
  sum: 'shards.sum',
  label: 'shards.label',
} as const;
