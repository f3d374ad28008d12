import { describeDefault, isSwitch, splitArguments, type Option } from '@kdd/parameters';
import { inOrder, type Entry } from './entries.js';

export interface CommandLine {
  readonly words: readonly string[];
  /** Empty entries that would take a value meant for a later one, and have no default to spell out. */
  readonly gaps: readonly Entry[];
}

/** A repeated flag goes to the components in order, so a default is spelt out where a later component sets that flag. */
export function commandLineOf(entries: readonly Entry[]): CommandLine {
  const words: string[] = [];
  const gaps: Entry[] = [];
  const later = new Set<string>();
  for (const entry of inOrder(entries).reverse()) {
    const { option } = entry;
    const wouldTake = [option.flag, ...option.aliases].some((flag) => later.has(flag));
    const text = entry.text ?? (wouldTake ? defaultText(option) : undefined);
    if (text !== undefined) {
      words.unshift(...wordsOf(option, text));
      later.add(option.flag);
    } else if (wouldTake) gaps.push(entry);
  }
  return { words, gaps };
}

function defaultText(option: Option): string | undefined {
  return describeDefault(option) ?? (option.choice?.many ? '' : undefined);
}

function wordsOf(option: Option, text: string): string[] {
  const flag = `-${option.flag}`;
  if (text === 'true' && isSwitch(option)) return [flag];
  const looksLikeFlag = splitArguments([text])[0].name !== '';
  return looksLikeFlag ? [`${flag}=${text}`] : [flag, text];
}
