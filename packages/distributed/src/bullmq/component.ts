import { defineComponent, option } from '@kdd/parameters';
import { executorKind, type RemoteChoice } from '@kdd/task';
import * as z from 'zod';
import { addressOf, redisOptions, URL_FAULT } from './options.js';

/** Sends a task's work to the `kdd worker` processes that share a Redis. */
export const BullMQExecutor = defineComponent(
  executorKind,
  {
    name: 'BullMQExecutor',
    aliases: ['bullmq'],
    summary: 'Sends the work to the "kdd worker" processes that share a Redis.',
    description: 'Workers read the data from shared storage for themselves. The result is that of a local run.',
    options: {
      ...redisOptions,
      data: option(
        'worker.data',
        z.string().min(1).optional(),
        "Where this machine has the workers' data folder, if that is not under the same path.",
      ),
    },
    check: ({ redis }) => (addressOf(redis) ? undefined : URL_FAULT),
  },
  (options): Pick<RemoteChoice, 'isRemote' | 'connect'> => ({
    isRemote: true,
    connect: async (context) => (await import('./executor.js')).connectExecutor(options, context),
  }),
);
