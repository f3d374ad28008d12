/** Where pages lie while they are not in the cache. */
export interface PageStore {
  read(page: number, into: Uint8Array): void;
  /** The first four bytes are the store's, for a checksum. */
  write(page: number, bytes: Uint8Array): void;
}

/** Stands in for a file, so that page traffic can be studied without one. */
export function memoryStore(): PageStore {
  const pages = new Map<number, Uint8Array>();
  return {
    read: (page, into) => into.set(pages.get(page) as Uint8Array),
    write(page, bytes) {
      const known = pages.get(page);
      if (known) known.set(bytes);
      else pages.set(page, bytes.slice());
    },
  };
}
