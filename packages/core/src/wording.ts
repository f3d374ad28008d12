/** 12345 as "12,345". `toLocaleString` would add 20 ms to every start. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 row", "1,200 rows". */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** "a, b, c and 4 more". */
export function listSome(items: readonly string[], most: number = 5): string {
  if (items.length <= most) return items.join(', ');
  return `${items.slice(0, most).join(', ')} and ${formatCount(items.length - most)} more`;
}

/** A user's text on one line, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    /\s/.test(character) ? ' ' : '\ufffd',
  );
}

/** A user's text in quotes, cut short, for a message. */
export function quote(text: string, most: number = 60): string {
  const shown = hidePasswords(text);
  return `"${printable(shown.length > most ? `${shown.slice(0, most)}…` : shown)}"`;
}

/** The text without the user and password of any Redis URL in it. */
export function hidePasswords(text: string): string {
  return text.replace(/(rediss?:\/\/).*@/gi, '$1***@');
}
