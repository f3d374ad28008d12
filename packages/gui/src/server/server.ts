import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isKddError, KddError, messageOf, systemCodeOf } from '@kdd/core';
import { ParameterError } from '@kdd/parameters';
import type { Registry } from '@kdd/task';
import { admit, begin, Refusal } from './http.js';
import { Jobs } from './jobs.js';
import { routesOf, type Route } from './routes.js';
import { MEGABYTE, Uploads } from './uploads.js';

export interface GuiOptions {
  readonly registry: Registry;
  /** The words that loaded the registry's plugins, which every command line then needs. */
  readonly pluginWords: readonly string[];
  /** A script and its arguments that call `performJob` if `isJobProcess()`. */
  readonly program: readonly string[];
  /** 0 for any that is free. */
  readonly port: number;
  readonly uploadMegabytes: number;
}

export interface Gui {
  /** With the token. */
  readonly url: string;
  /** Ends the runs, and removes the uploads and results. */
  close(): Promise<void>;
}

/** Serves the page for the working folder, on loopback. */
export async function startGui({ registry, pluginWords, program, port, uploadMegabytes }: GuiOptions): Promise<Gui> {
  const root = realpathSync.native('.');
  const scratch = makeScratchFolder();
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  process.once('exit', removeScratch);

  const uploadLimit = uploadMegabytes * MEGABYTE;
  const uploadFolder = join(scratch, 'in');
  mkdirSync(uploadFolder);
  const uploads = new Uploads({ folder: uploadFolder, root, limit: uploadLimit });
  const jobs = new Jobs({ folder: scratch, readable: [root, uploadFolder], program: [...program, ...pluginWords] });
  const routes = routesOf({ registry, pluginWords, root, uploadLimit, uploads, jobs });
  const token = randomBytes(24).toString('hex');
  const server = createServer((request, response) => void answer(request, response, { routes, token }));
  await listen(server, port);

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await jobs.stopAll();
      removeScratch();
    },
  };
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  { routes, token }: { readonly routes: ReadonlyMap<string, Route>; readonly token: string },
): Promise<void> {
  try {
    const { pathname, searchParams } = admit(request, token);
    const route = routes.get(`${request.method} ${pathname}`);
    if (!route) throw new Refusal(404, 'There is no such page.');
    await route({ request, response, parameters: searchParams });
  } catch (error) {
    if (response.headersSent) return void response.destroy();
    response.statusCode = error instanceof Refusal ? error.status : isKddError(error) ? 400 : 500;
    begin(response, 'text/plain').end(messageOf(error));
  }
}

function makeScratchFolder(): string {
  try {
    return realpathSync.native(mkdtempSync(join(tmpdir(), 'kdd-gui-')));
  } catch (cause) {
    const remedy = 'Set TMPDIR to a folder in which you may write.';
    throw new KddError('KDD_OUTPUT', `There is no place for uploads: ${messageOf(cause)}.`, { remedy, cause });
  }
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = systemCodeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${messageOf(error)})`;
    const message = `Port ${port} ${cause}. Choose another, or leave -port out for any that is free.`;
    throw new ParameterError([{ flag: 'port', message }]);
  }
}
