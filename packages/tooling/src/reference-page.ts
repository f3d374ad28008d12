import { describeDefault, describeValues, isRequired, type Definition, type Option } from '@kdd/parameters';

const INTRODUCTION = `# Component reference

Every built-in component, by kind. \`kdd describe NAME\` shows the same in a terminal. On the command line any unambiguous
dotted tail of a name or flag will do. \`npm run docs\` generates this page.`;

/** The reference in Markdown. Kinds and components keep the order they are given in. */
export function referencePage(definitions: readonly Definition[]): string {
  const kinds = [...new Set(definitions.map(({ kind }) => kind.name))];
  const contents = kinds.map((kind) => `[${kind}](#${anchorOf(kind)})`).join(' · ');
  const sections = kinds.flatMap((name) =>
    kindSection(
      name,
      definitions.filter(({ kind }) => kind.name === name),
    ),
  );
  return `${[INTRODUCTION, contents, ...sections].join('\n\n')}\n`;
}

function kindSection(kind: string, definitions: readonly Definition[]): string[] {
  const contents = definitions.map(({ name }) => `[${name}](#${anchorOf(name)})`).join(' · ');
  return [`## ${kind[0].toUpperCase()}${kind.slice(1)}`, contents, ...definitions.flatMap(componentSection)];
}

function componentSection({
  name,
  summary,
  description,
  reference,
  cost,
  aliases = [],
  options,
}: Definition): string[] {
  const facts = [
    cost && `- Cost: ${prose(cost)}`,
    reference && `- Reference: ${prose(reference)}`,
    aliases.length > 0 && `- Also called: ${aliases.map(code).join(', ')}`,
  ];
  const parts = [
    `### ${name}`,
    prose(summary),
    prose(description ?? ''),
    facts.filter(Boolean).join('\n'),
    optionTable(Object.entries(options)),
  ];
  return parts.filter(Boolean);
}

function optionTable(options: readonly (readonly [string, Option])[]): string {
  if (options.length === 0) return '';
  const rows = options.map(([key, option]) => {
    const fallback = describeDefault(option);
    return [
      [option.flag, ...option.aliases].map((flag) => code(`-${flag}`)).join(', '),
      code(key),
      prose(describeValues(option)),
      fallback === undefined ? (isRequired(option) ? 'required' : '') : code(fallback),
      prose(option.help),
    ];
  });
  const header = ['Flag', 'In a program', 'Values', 'Default', 'Meaning'];
  const cell = (text: string): string => text.replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ');
  return [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

function code(text: string): string {
  return `\`${text}\``;
}

/** Help is written for a terminal, so Markdown must not act on it. */
function prose(text: string): string {
  return text.replace(/[\\*_<[~$]/g, '\\$&');
}

function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(' ', '-')
    .replace(/[^\w-]/g, '');
}
