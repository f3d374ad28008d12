/** One option as it was typed, with the words that follow it. */
export interface Argument {
  /** Without its dashes. Empty for words that stand before any option. */
  readonly name: string;
  readonly words: readonly string[];
}

// A letter must follow the dashes, so "-1e-3", "-1,2" and "-" are values.
const FLAG = /^--?(\p{L}[^=]*)(?:=(.*))?$/su;

/** Groups a command line into options, in order. `-name value`, `--name value` and `-name=value` are the same. */
export function splitArguments(commandLine: readonly string[]): Argument[] {
  const found: { name: string; words: string[] }[] = [];
  for (const word of commandLine) {
    const flag = FLAG.exec(word);
    if (flag) found.push({ name: flag[1], words: word.includes('=') ? [flag[2]] : [] });
    else if (found.length > 0) found[found.length - 1].words.push(word);
    else found.push({ name: '', words: [word] });
  }
  return found;
}
