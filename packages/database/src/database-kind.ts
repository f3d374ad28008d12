import type { RunContext } from '@kdd/core';
import {
  componentListOption,
  defineComponent,
  type AnyFactory,
  type Component,
  type ComponentInfo,
  type ComponentKind,
  type Factory,
  type Option,
} from '@kdd/parameters';
import type * as z from 'zod';
import { Database, type DatabaseContent, type DatabaseSettings } from './database.js';
import { indexKind, type IndexFactory } from './indexing/index-kind.js';
import { UpdatableDatabase } from './updatable-database.js';

/** A kind of database with the indexes that it is to have. */
export interface DatabaseFactory<D extends Database = Database> extends Component {
  /** @internal */
  create(content: DatabaseContent, settings?: Omit<DatabaseSettings, 'indexes'>): D;
  /** @internal Creates the database and builds its named indexes. The caller closes it. */
  open(content: DatabaseContent, settings: Pick<DatabaseSettings, 'automatic'>, context: RunContext): Promise<D>;
}

/** The options of every kind of database. */
export type DatabaseKindOptions = {
  readonly indexes: Option<z.ZodType<readonly IndexFactory[], readonly IndexFactory[] | undefined>>;
};

export const databaseKind: ComponentKind<DatabaseFactory> = {
  name: 'database',
  packages: ['elki.database', 'de.lmu.ifi.dbs.elki.database'],
};

function defineDatabase<D extends Database>(
  info: Omit<ComponentInfo, 'options' | 'check'>,
  Kind: new (content: DatabaseContent, settings: DatabaseSettings) => D,
): Factory<DatabaseKindOptions, DatabaseFactory<D>> {
  const help = 'Indexes to build and to ask first. Without one that fits, an index is chosen where it pays.';
  const options = { indexes: componentListOption('db.index', { kind: indexKind, help }) };
  return defineComponent(databaseKind as ComponentKind<DatabaseFactory<D>>, { ...info, options }, ({ indexes }) => ({
    create: (content, settings) => new Kind(content, { ...settings, indexes }),
    async open(content, { automatic }, context) {
      const database = new Kind(content, { indexes, automatic, context });
      try {
        await database.buildIndexes();
      } catch (error) {
        await database.close().catch(() => undefined);
        throw error;
      }
      return database;
    },
  }));
}

/** The database whose objects never change. */
export const StaticArrayDatabase = defineDatabase(
  { name: 'StaticArrayDatabase', aliases: ['static'], summary: 'Holds objects that never change.' },
  Database,
);

/** The database that takes inserts and deletes. */
export const HashmapDatabase = defineDatabase(
  { name: 'HashmapDatabase', aliases: ['updatable'], summary: 'Holds objects that a program can insert and delete.' },
  UpdatableDatabase,
);

export const databases: readonly AnyFactory[] = [StaticArrayDatabase, HashmapDatabase];
