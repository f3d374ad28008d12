/** Text that is already HTML. Only `html` makes it, so anything else that reaches a page is escaped. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

/** What fits into a template. Absent parts and `false` leave nothing. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every string is text. Attributes must be in double quotes. */
export function html(fixed: TemplateStringsArray, ...parts: readonly Content[]): Markup {
  const pieces = fixed.map((piece) => piece.replace(/\n\s*/g, '\n'));
  return new Markup(parts.reduce<string>((text, part, at) => text + textOf(part) + pieces[at + 1], pieces[0]));
}

function textOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(textOf).join('');
  return String(content).replace(/[&<>"'\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
