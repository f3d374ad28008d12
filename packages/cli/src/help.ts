import {
  describeDefault,
  describeValues,
  isRequired,
  isSwitch,
  type Definition,
  type Option,
  type Options,
} from '@kdd/parameters';

const WIDTH = 100;

/** Breaks text at spaces, indenting every line. */
export function wrap(text: string, indentation: number, width: number = WIDTH): string[] {
  const line = new RegExp(`\\S.{0,${width - indentation - 1}}(?=\\s|$)|\\S+`, 'g');
  return (text.match(line) ?? []).map((words) => ' '.repeat(indentation) + words.trimEnd());
}

export function optionLines(options: Options): string[] {
  return Object.values(options).flatMap((option) => [optionHeading(option), ...wrap(option.help, 6)]);
}

function optionHeading(option: Option): string {
  const flags = [option.flag, ...option.aliases].map((flag) => `-${flag}`).join(', ');
  const fallback = describeDefault(option);
  if (isSwitch(option) && fallback === 'false') return `  ${flags}`;
  const need = isRequired(option) ? '; required' : fallback === undefined ? '' : `; default ${fallback}`;
  return `  ${flags}  (${describeValues(option)}${need})`;
}

/** All that a component says about itself. */
export function componentLines({
  name,
  kind,
  summary,
  description,
  aliases = [],
  reference,
  cost,
  options,
}: Definition): string[] {
  const paragraphs = [
    summary,
    description,
    aliases.length > 0 && `Also called: ${aliases.join(', ')}`,
    cost && `Cost: ${cost}`,
    reference && `Reference: ${reference}`,
  ].filter((paragraph) => typeof paragraph === 'string');
  const flags = optionLines(options);
  return [
    `${name} (${kind.name})`,
    ...paragraphs.flatMap((paragraph) => wrap(paragraph, 2)),
    ...(flags.length > 0 ? ['', ...flags] : []),
  ];
}
