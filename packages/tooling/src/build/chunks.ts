/** ES modules of one folder, by file name. */
export type Chunks = ReadonlyMap<string, string>;

const ANY_IMPORT = /(?:from |import |import\()"\.\/([^"]+)"/g;
const STATIC_IMPORT = /(?:from |import )"\.\/([^"]+)"/g;

/** The chunks that some entries can load. esbuild also writes one for each `import()` that it has shaken out. */
export function reachableFrom(entries: readonly string[], chunks: Chunks, how?: 'statically'): Chunks {
  const reached = new Set<string>();
  const visit = (name: string): void => {
    const code = chunks.get(name);
    if (code === undefined || reached.has(name)) return;
    reached.add(name);
    for (const [, imported] of code.matchAll(how ? STATIC_IMPORT : ANY_IMPORT)) visit(imported);
  };
  entries.forEach(visit);
  return new Map([...chunks].filter(([name]) => reached.has(name)));
}

/** esbuild leaves other characters in regular expressions, and one is enough to make Node load a whole chunk more slowly. */
export function toAscii(code: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/(?<!\\)[\x80-\uffff]/g, escape);
}

const BEFORE_SCHEMA = /(?<![\w$.])option\(\s*"[\w.-]+",(?!\s*\(\) =>)/g;

/** Turns `option("k", schema, …)` into `option("k", () => schema, …)`. A run needs few of the schemas, and all take 25 ms. */
export const deferSchemas = (code: string): string => code.replace(BEFORE_SCHEMA, '$& () =>');
