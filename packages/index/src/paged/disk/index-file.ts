import * as fs from 'node:fs';
import { resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import type { KddError } from '@kdd/core';
import type { IndexedObjects } from '@kdd/database';
import type { PageStore } from '../pages/page-store.js';
import { digestOfObjects } from './digest.js';
import { FileLock, nameOfRival } from './file-lock.js';
import { decodeHeader, encodeHeader, HEADER_BYTES, type Header, type TreeState } from './header.js';
import { ANOTHER_FILE, explained, REBUILD, storageError } from './storage-error.js';

/** What a file must have been built for, besides the data. */
export type Identity = Pick<Header, 'tree' | 'distance' | 'pageSize'>;

const CHECKSUM_BYTES = 4;

/**
 * A header and then pages, each with a checksum. Before any page changes, the header on disk says that the file is
 * unfinished, and it says otherwise only once all pages are on disk.
 */
export class IndexFile implements PageStore {
  /** The digest of the objects that the file holds, if it is committed. */
  data?: string;
  private readonly path: string;
  private readonly lock: FileLock;
  private descriptor?: number;
  private writable = false;
  private fresh = false;

  constructor(
    readonly name: string,
    readonly identity: Identity,
  ) {
    const found = fs.statSync(name, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw storageError(name, 'This is not a regular file.', ANOTHER_FILE);
    this.path = found ? fs.realpathSync(name) : resolve(name);
    this.lock = new FileLock(this.path);
  }

  get size(): number {
    return this.descriptor === undefined ? 0 : fs.fstatSync(this.descriptor).size;
  }

  /** Takes the lock and opens the file, or returns the error that says who has it. */
  open(mode: 'read' | 'write'): KddError | undefined {
    const rival = this.lock.acquire(mode);
    if (rival !== undefined) {
      const remedy = `Wait until it is closed, or name another file. If nothing uses it, delete ${this.lock.folder}.`;
      const who = `${rival.where === 'this process' ? 'another index of ' : ''}${nameOfRival(rival)}`;
      return storageError(this.name, `The index file is in use by ${who}.`, remedy);
    }
    if (mode === 'read' && !fs.existsSync(this.path)) return undefined;
    this.closeDescriptor();
    this.descriptor = fs.openSync(this.path, mode === 'read' ? 'r' : fs.constants.O_RDWR | fs.constants.O_CREAT);
    this.writable = mode === 'write';
    return undefined;
  }

  readHeader(): ReturnType<typeof decodeHeader> {
    const bytes = Buffer.alloc(HEADER_BYTES);
    return decodeHeader(bytes.subarray(0, fs.readSync(this.opened, bytes, 0, HEADER_BYTES, 0)));
  }

  /** Reads a page, and says whether it is as it was written. */
  verify(page: number, into: Uint8Array): boolean {
    const length = this.explaining(() => fs.readSync(this.opened, into, 0, into.length, this.offsetOf(page)));
    return length === into.length && viewOf(into).getUint32(0, true) === checksumOf(page, into);
  }

  read(page: number, into: Uint8Array): void {
    if (!this.verify(page, into)) throw storageError(this.name, `Page ${page} of the index is damaged.`, REBUILD);
  }

  write(page: number, bytes: Uint8Array): void {
    viewOf(bytes).setUint32(0, checksumOf(page, bytes), true);
    this.explaining(() => this.put(bytes, this.offsetOf(page)));
  }

  offsetOf(page: number): number {
    return HEADER_BYTES + page * this.identity.pageSize;
  }

  /** Starts an empty index, which is removed again unless it is committed. */
  create(): void {
    this.fresh = true;
    this.begin();
    fs.ftruncateSync(this.opened, HEADER_BYTES);
  }

  /** Must come before pages are written. */
  begin(): void {
    this.explaining(() => {
      const inUse = this.writable ? undefined : this.open('write');
      if (inUse) throw inUse;
      this.putHeader({ ...this.identity, data: '' });
    });
  }

  commit(committed: TreeState, objects: IndexedObjects): void {
    const data = digestOfObjects(objects);
    this.explaining(() => {
      fs.fdatasyncSync(this.opened);
      this.putHeader({ ...this.identity, data, committed });
    });
    this.data = data;
    this.fresh = false;
  }

  close(): void {
    try {
      this.closeDescriptor();
      if (this.fresh) fs.rmSync(this.path, { force: true });
      this.fresh = this.writable = false;
    } finally {
      this.lock.release();
    }
  }

  private get opened(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    throw storageError(this.name, 'The index is closed.', 'Open it again before using it.');
  }

  private closeDescriptor(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  private putHeader(header: Header): void {
    this.put(encodeHeader(header), 0);
    fs.fdatasyncSync(this.opened);
  }

  /** A disk that fills up first takes a part, and only then fails. */
  private put(bytes: Uint8Array, offset: number): void {
    for (let done = 0; done < bytes.length;) {
      done += fs.writeSync(this.opened, bytes, done, bytes.length - done, offset + done);
    }
  }

  private explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explained(this.name, error);
    }
  }
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset);

/** It starts from the page's number, so that a sound page in the wrong place fails too. */
const checksumOf = (page: number, bytes: Uint8Array): number => crc32(bytes.subarray(CHECKSUM_BYTES), page);
