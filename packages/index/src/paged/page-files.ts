import {
  componentOption,
  defineComponent,
  option,
  type Component,
  type ComponentKind,
  type OptionValues,
} from '@kdd/parameters';
import * as z from 'zod';

const DEFAULT_PAGE_SIZE = 4000;
const LARGEST_PAGE_SIZE = 2 ** 24;

/** Where a tree keeps its pages. Sizes are in bytes. */
export interface PageSettings {
  readonly file?: string;
  readonly pageSize?: number;
  readonly cacheSize?: number;
}

/** ELKI's way to say where a tree keeps its pages. */
export interface PageFileFactory extends Component {
  readonly settings: PageSettings;
}

const pageFileKind: ComponentKind<PageFileFactory> = {
  name: 'pagefile',
  packages: ['elki.persistent', 'de.lmu.ifi.dbs.elki.persistent'],
};

const fileName = z.string().min(1);
const pageBytes = z.int().min(1).max(LARGEST_PAGE_SIZE);
const cacheBytes = z.int().min(0);
const CACHE_HELP = 'Bytes of pages to keep in memory, one page at least. The least recently used page leaves first.';

const pageSize = option('pagefile.pagesize', pageBytes.optional(), `Bytes per page; ${DEFAULT_PAGE_SIZE} by default.`);
const file = option('pagefile.file', fileName, 'The file that holds the index.', { aliases: ['treeindex.file'] });

/** Keeps a tree's pages in memory. */
export const MemoryPageFileFactory = defineComponent(
  pageFileKind,
  { name: 'MemoryPageFileFactory', summary: 'Keeps the pages in memory.', options: { pageSize } },
  (settings) => ({ settings }),
);

/** Keeps a tree's pages in a file. */
export const PersistentPageFileFactory = defineComponent(
  pageFileKind,
  {
    name: 'PersistentPageFileFactory',
    aliases: ['OnDiskArrayPageFileFactory'],
    summary: 'Keeps the pages in a file, as an array of equal records, for later runs to reopen.',
    description: "ELKI's two page files on disk differ in their layout. kdd has one format of its own for both names.",
    options: { pageSize, file },
  },
  (settings) => ({ settings }),
);

/** Bounds the memory for the pages of another page file. */
export const LRUCachePageFileFactory = defineComponent(
  pageFileKind,
  {
    name: 'LRUCachePageFileFactory',
    summary: 'Keeps only the most recently used pages of another page file in memory.',
    options: {
      pageFile: componentOption('pagefile.pagefile', {
        kind: pageFileKind,
        preselected: PersistentPageFileFactory,
        help: 'The page file behind the cache.',
      }),
      cacheSize: option('pagefile.cachesize', cacheBytes, CACHE_HELP, { aliases: ['treeindex.cachesize'] }),
    },
  },
  ({ pageFile, cacheSize }) => ({ settings: { ...pageFile.settings, cacheSize } }),
);

/** The options of every {@link TreeIndex}. */
export const treeIndexOptions = {
  // It comes first, so that a factory gets the -pagefile flags that it asks for.
  pageFile: componentOption('index.pagefile', {
    kind: pageFileKind,
    optional: true,
    help: 'Another way to give the file, the page size and the cache size. What it sets comes first.',
  }),
  file: option(
    'treeindex.file',
    fileName.optional(),
    'The file that holds the index, for later runs on the same data to reopen. Without it the index is in memory.',
    { aliases: ['pagefile.file'] },
  ),
  pageSize: option('treeindex.pagesize', pageBytes.default(DEFAULT_PAGE_SIZE), 'Bytes per page, and so per node.', {
    aliases: ['pagefile.pagesize'],
  }),
  cacheSize: option('treeindex.cachesize', cacheBytes.optional(), `${CACHE_HELP} No limit by default.`, {
    aliases: ['pagefile.cachesize'],
  }),
  rebuild: option(
    'treeindex.rebuild',
    z.boolean().default(false),
    'Replace an index file that is damaged or was built for something else, instead of stopping.',
  ),
};

/** The values of {@link treeIndexOptions}. */
export type TreeIndexOptions = OptionValues<typeof treeIndexOptions>;

export function pageSettingsOf(options: TreeIndexOptions): PageSettings & { readonly pageSize: number } {
  const named = options.pageFile?.settings;
  return {
    file: named?.file ?? options.file,
    pageSize: named?.pageSize ?? options.pageSize,
    cacheSize: named?.cacheSize ?? options.cacheSize,
  };
}
