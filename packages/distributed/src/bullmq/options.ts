import { option } from '@kdd/parameters';
import * as z from 'zod';

/** What the command and its workers both take. */
export const redisOptions = {
  // Any text passes here, since the message about a wrong value would show it, password and all.
  redis: option(
    'redis',
    z.string().describe('a URL'),
    'The server, as redis://HOST:PORT, or rediss://… for TLS. A password goes in the URL or in KDD_REDIS_PASSWORD.',
  ),
  timeout: option(
    'redis.timeout',
    z.number().min(0.1).max(86_400).default(15),
    'After so many seconds of silence, Redis or a worker counts as gone. A job may take any time.',
  ),
};

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: object;
}

export const URL_FAULT =
  '-redis must be a URL such as redis://HOST:PORT/0. Put a password in KDD_REDIS_PASSWORD; in the URL, any of / ? # % in it must be percent-encoded.';

const USUAL_PORT = 6379;

/** `undefined` for anything but a whole Redis URL: a client would fill the gaps with some other server. */
export function addressOf(text: string): RedisAddress | undefined {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || search || hash) return undefined;
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: port ? Number(port) : USUAL_PORT,
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || process.env.KDD_REDIS_PASSWORD,
      tls: protocol === 'rediss:' ? {} : undefined,
    };
  } catch {
    return undefined;
  }
}
