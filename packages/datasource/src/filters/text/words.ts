const APOSTROPHES = /[\u2019\u02bc\u00b4]/g;
// Symbols go before normalisation, which would spell ™ as letters. A zero-width space separates words.
const SEPARATORS = /[\p{So}\p{Sc}\u200b]/gu;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:'\p{L}[\p{L}\p{N}\p{M}]*)*/gu;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const SYLLABLE_WORD = /[\p{sc=Han}\p{sc=Hangul}]/u;
// The segmenter's time grows with the square of its input's length.
const SEGMENTER_PIECE = /.{1,500}/gu;
const PLAIN = /^[A-Za-z0-9]+$/;

let segmenter: Intl.Segmenter | undefined;

/** The words of a text, in lower case and Unicode's compatibility form, without a possessive "'s". */
export function wordsOf(text: string, splitsAtApostrophes: boolean): string[] {
  if (PLAIN.test(text)) return [text.toLowerCase()];
  const normal = text
    .replace(APOSTROPHES, splitsAtApostrophes ? ' ' : "'")
    .replace(SEPARATORS, ' ')
    .replace(INVISIBLE, '')
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('i\u0307', 'i');
  const runs = (splitsAtApostrophes ? normal.replaceAll("'", ' ') : normal).match(WORD) ?? [];
  return runs.flatMap((run) => (UNSPACED.test(run) ? segment(run) : run.replace(/'s$/, '')));
}

function segment(run: string): string[] {
  const words = (segmenter ??= new Intl.Segmenter('en', { granularity: 'word' }));
  return (run.match(SEGMENTER_PIECE) ?? []).flatMap((piece) =>
    Array.from(words.segment(piece)).flatMap(({ segment, isWordLike }) => (isWordLike ? segment : [])),
  );
}

/** Joins what lower case leaves apart: ß and ss, ς and σ. */
export function foldCase(word: string): string {
  return word.toUpperCase().toLowerCase();
}

/** One Chinese or Korean character is a whole word, so those pass any minimum. */
export function isLongEnough(word: string, letters: number): boolean {
  return word.length >= 2 * letters || Array.from(word).length >= letters || SYLLABLE_WORD.test(word);
}

export function hasLetter(word: string): boolean {
  return /\p{L}/u.test(word);
}
