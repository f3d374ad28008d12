/** A checksum, the level, the number of entries, and the next free page. */
export const PAGE_HEADER_BYTES = 16;

/** A node of a tree as it lies in its page: `count` entries of one width. Each starts with a key or a child's page. */
export interface TreeNode {
  readonly page: number;
  /** 0 for a leaf. */
  readonly level: number;
  count: number;
  readonly values: Float64Array;
}

/** The memory for one page. The cache reuses it for others. */
export class Frame implements TreeNode {
  page = -1;
  dirty = false;
  newer: Frame = this;
  older: Frame = this;
  readonly bytes: Uint8Array;
  readonly values: Float64Array;
  private readonly header: Int32Array;

  constructor(pageSize: number) {
    const buffer = new ArrayBuffer(pageSize);
    this.bytes = new Uint8Array(buffer);
    this.header = new Int32Array(buffer, 0, PAGE_HEADER_BYTES / 4);
    this.values = new Float64Array(buffer, PAGE_HEADER_BYTES, (pageSize - PAGE_HEADER_BYTES) >> 3);
  }

  get level(): number {
    return this.header[1];
  }

  set level(level: number) {
    this.header[1] = level;
  }

  get count(): number {
    return this.header[2];
  }

  set count(count: number) {
    this.header[2] = count;
  }

  get nextFree(): number {
    return this.header[3];
  }

  set nextFree(page: number) {
    this.header[3] = page;
  }
}
