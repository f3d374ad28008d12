import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';

const MOST_FORM_BYTES = 2 ** 18;

/** A request that is turned down, with the reason for the user. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Lets in only the page that this launch served, and gives the address that it asks for. */
export function admit({ headers, method, url = '', socket }: IncomingMessage, token: string): URL {
  // Another site can point its own name at this machine, but the browser then sends that name.
  const own = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`));
  const origin = own.find(({ host }) => host === headers.host)?.origin;
  if (origin === undefined) throw new Refusal(403, 'kdd gui answers only at 127.0.0.1 and localhost.');
  if ((method !== 'GET' || headers.origin !== undefined) && headers.origin !== origin) {
    throw new Refusal(403, 'kdd gui answers only its own page.');
  }
  if (!url.startsWith('/')) throw new Refusal(400, 'The address must be a path.');
  const address = new URL(origin + url);
  const [given, expected] = [address.searchParams.get('token') ?? '', token].map((text) => Buffer.from(text));
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new Refusal(403, 'Open the whole address that kdd gui printed. Its token changes with every start.');
  }
  return address;
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (declaredLength(request) > MOST_FORM_BYTES) throw new Refusal(413, 'The form is too large.');
  const pieces = (await request.toArray()) as Buffer[];
  try {
    return JSON.parse(Buffer.concat(pieces).toString());
  } catch {
    throw new Refusal(400, 'The form is not JSON.');
  }
}

/** Node ends a body at its declared length, so a limit on this is a limit on what is read. */
export function declaredLength({ headers }: IncomingMessage): number {
  if (headers['content-length'] === undefined) throw new Refusal(411, 'The request must state its length.');
  return Number(headers['content-length']);
}

export function begin(response: ServerResponse, type: string, policy: string = "default-src 'none'"): ServerResponse {
  return response
    .setHeader('Content-Type', `${type}; charset=utf-8`)
    .setHeader('Content-Security-Policy', policy)
    .setHeader('Cache-Control', 'no-store')
    .setHeader('Referrer-Policy', 'same-origin')
    .setHeader('X-Content-Type-Options', 'nosniff');
}

export function sendJson(response: ServerResponse, value: unknown): void {
  begin(response, 'application/json').end(JSON.stringify(value));
}
