/** Text in pieces, so that a large result is never one string. */
export type Content = Iterable<string> | AsyncIterable<string>;

const BLOCK_CHARACTERS = 1 << 16;

/** Joins small pieces into blocks worth a system call, with a checkpoint for each. */
export async function* inBlocks(content: Content, checkpoint: () => Promise<void>): AsyncGenerator<string> {
  let block = '';
  for await (const piece of content) {
    block += piece;
    if (block.length < BLOCK_CHARACTERS) continue;
    await checkpoint();
    yield block;
    block = '';
  }
  await checkpoint();
  if (block !== '') yield block;
}
