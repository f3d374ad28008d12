import { deserialize, serialize } from 'node:v8';
import { KddError, messageOf } from '@kdd/core';
import { Redis, type RedisOptions } from 'ioredis';
import * as z from 'zod';
import { addressOf, URL_FAULT } from './options.js';

declare const KDD_VERSION: string;

export const VERSION = KDD_VERSION;
export const QUEUE = { name: 'jobs', prefix: 'kdd' };

/** Exists while any worker lives. */
export const ALIVE_KEY = 'kdd:alive';
/** Holds what a session's jobs share. It expires unless its coordinator renews it, and without it they are dropped. */
export const sessionKey = (session: string): string => `kdd:session:${session}`;
/** Outputs go to this list, since BullMQ would copy a return value into its stream of events as well. */
export const repliesKey = (session: string): string => `kdd:replies:${session}`;

/** A job's data. Every version of kdd has `version`, and looks at that first. */
export const ticketSchema = z.object({
  version: z.string(),
  session: z.uuid(),
  /** Tells the session's jobs apart. */
  number: z.int().min(0),
  input: z.base64(),
});

export type Ticket = z.output<typeof ticketSchema>;

const failureSchema = z.object({
  code: z
    .enum(['KDD_PARAMETER', 'KDD_INPUT', 'KDD_LIMIT', 'KDD_OUTPUT', 'KDD_STORAGE', 'KDD_PLUGIN', 'KDD_EXECUTOR'])
    .catch('KDD_EXECUTOR'),
  problem: z.string(),
  place: z
    .object({ file: z.string(), line: z.int().optional(), column: z.union([z.int(), z.string()]).optional() })
    .optional(),
  remedy: z.string().optional(),
});

export const replySchema = z.object({
  number: z.int(),
  output: z.unknown().optional(),
  failure: failureSchema.optional(),
});

/** Keeps typed arrays and every bit of a number, and can hold no code. */
export const encode = (value: unknown): Buffer => serialize(value);

export function decode<T>(bytes: Buffer, schema: z.ZodType<T>): T {
  try {
    return schema.parse(deserialize(bytes));
  } catch (cause) {
    throw new KddError('KDD_EXECUTOR', "A job's data is malformed.", {
      remedy: 'Let only kdd write to its keys in Redis.',
      cause,
    });
  }
}

export interface Link {
  readonly client: Redis;
  /** The host and port, for messages. */
  readonly name: string;
  readonly explain: (cause: unknown) => KddError;
}

/** Connects, or says why not within the timeout. The client does not reconnect unless it is told to later. */
export async function connect(
  { redis, timeout }: { readonly redis: string; readonly timeout: number },
  options: RedisOptions,
): Promise<Link> {
  const address = addressOf(redis);
  if (!address) throw new KddError('KDD_PARAMETER', URL_FAULT);
  const name = `${address.host}:${address.port}`;
  const client = new Redis({
    ...address,
    ...options,
    lazyConnect: true,
    retryStrategy: () => null,
    disconnectTimeout: 100,
  });
  let lastError: unknown;
  client.on('error', (error) => (lastError = error));
  // Without a `cause`: the client's errors carry the command that failed, and so the password.
  const explain = (error: unknown): KddError => {
    const reason = messageOf(lastError ?? error).replace(/\.$/, '') || 'no connection';
    return new KddError(
      'KDD_EXECUTOR',
      `Redis at ${name} cannot be used: ${address.password ? reason.replaceAll(address.password, '***') : reason}.`,
      {
        remedy: /AUTH|WRONGPASS/i.test(reason)
          ? 'Check the password. It comes from KDD_REDIS_PASSWORD, or from the URL.'
          : 'Check that redis-server is running there, and the -redis URL.',
      },
    );
  };
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise(
    (_, reject) => (timer = setTimeout(reject, 1000 * timeout, new Error(`no answer in ${timeout} s`))),
  );
  try {
    await Promise.race([client.connect().then(() => client.ping()), late]);
    if (lastError) throw new Error(messageOf(lastError));
  } catch (error) {
    client.disconnect();
    throw explain(error);
  } finally {
    clearTimeout(timer);
  }
  return { client, name, explain };
}
