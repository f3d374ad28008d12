import { distance } from 'fastest-levenshtein';

/** Whether `tail` is `name`, or what follows one of its dots, in any letter case. */
export function isTailOf(tail: string, name: string): boolean {
  return `.${name}`.toLowerCase().endsWith(`.${tail}`.toLowerCase());
}

/** The candidate that is nearest to a typed name, or to whose tail it is; none if all are far off. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  const lastPart = wanted.slice(wanted.lastIndexOf('.') + 1);
  let best: string | undefined;
  let bestCost = Math.max(2, wanted.length / 3) + 0.5;
  for (const candidate of candidates) {
    const parts = candidate.toLowerCase().split('.');
    // Among equals, the whole of a name beats a tail: -o is nearer to -out than to -model.out.
    const costs = parts.map((_, from) => editCost(wanted, parts.slice(from).join('.')) + from / 1000);
    const cost = Math.min(...costs, editCost(lastPart, parts[parts.length - 1]) + 2);
    if (cost < bestCost) [best, bestCost] = [candidate, cost];
  }
  return best;
}

function editCost(typed: string, name: string): number {
  const edits = distance(typed, name);
  if (edits >= Math.max(typed.length, name.length)) return Infinity;
  // A name cut short ("eps") or run on ("iterations") is a likelier slip than its edit distance says.
  const isCutShort = typed.length >= 3 ? name.includes(typed) : name.startsWith(typed);
  const overlaps = isCutShort || (name.length >= 2 && typed.startsWith(name));
  if (overlaps) return Math.min(edits, 1.5 + edits / 100);
  // Half of a name changed makes another word ("run", "gui"), unless its letters were only swapped.
  return 2 * edits < Math.max(typed.length, name.length) || lettersOf(typed) === lettersOf(name) ? edits : Infinity;
}

const lettersOf = (word: string): string => word.split('').sort().join('');

/** " Did you mean X?", or nothing. */
export function didYouMean(typed: string, candidates: Iterable<string>, prefix: string = ''): string {
  const suggestion = nearest(typed, candidates);
  return suggestion === undefined ? '' : ` Did you mean ${prefix}${suggestion}?`;
}
