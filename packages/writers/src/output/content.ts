/** Some text, as a string or in UTF-8. */
export type Piece = string | Uint8Array<ArrayBuffer>;

/** Text in pieces, so that a large result is never one string. */
export type Content = Iterable<Piece> | AsyncIterable<Piece>;

const BLOCK_CHARACTERS = 1 << 16;

/** Joins short strings into blocks worth a system call, with a checkpoint for each. Bytes are a block already. */
export async function* inBlocks(content: Content, checkpoint: () => Promise<void>): AsyncGenerator<Piece> {
  let block = '';
  for await (const piece of content) {
    if (typeof piece === 'string' && (block += piece).length < BLOCK_CHARACTERS) continue;
    await checkpoint();
    if (block !== '') yield block;
    if (typeof piece !== 'string') yield piece;
    block = '';
  }
  await checkpoint();
  if (block !== '') yield block;
}
