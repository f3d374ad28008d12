import { readdirSync, readFileSync } from 'node:fs';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /licen[cs]e|notice|copying/i;

/** The licences of the packages that the bundled files come from. */
export function licenceNotices(bundledFiles: readonly string[], holder: string = 'This folder'): string {
  const folders = new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map(noticeOf);
  return [`${holder} contains code from the following packages.`, ...notices].join(`\n\n${'='.repeat(80)}\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Manifest;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(`${folder}/${entry.name}`, 'utf8').trim());
  if (texts.length === 0 && license === undefined)
    throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const by = typeof author === 'object' ? author.name : author;
  return [`${name} ${version}${by ? `, by ${by}` : ''}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}
