/** Words that bash, zsh and sh all take as they are. zsh expands one that starts with "=". */
const PLAIN_WORD = /^(?!=)[\p{L}\p{M}\p{N}_@%+=:,./-]+$/u;

/** A command line that a POSIX shell splits into exactly these words. */
export function shellCommand(words: readonly string[]): string {
  return words.map((word) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}
