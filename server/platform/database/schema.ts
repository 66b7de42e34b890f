import {
  sql,
  type ColumnDefinitionBuilder,
  type CreateTableBuilder,
  type RawBuilder,
} from 'kysely';
import { snakeCase } from './compilers.ts';
import type { Db, Engine } from './tables.ts';

export interface Column {
  type: 'key' | 'text' | 'longText' | 'integer' | 'flag' | 'bytes';
  length?: number;
  nullable?: boolean;
  primary?: boolean;
  references?: string;
}

const uuid: Column = { type: 'key', length: 36 };

/** The column types that behave alike on every engine. */
export const column = {
  id: { ...uuid, primary: true },
  /** An id that has no foreign key. */
  uuid,
  /** Nothing cascades: posted rows are never deleted, and SQL Server refuses two cascade paths. */
  ref: (table: string): Column => ({ ...uuid, references: table }),
  /** A code, number or search word. Write it in one case: PostgreSQL alone tells cases apart. */
  key: (length: number): Column => ({ type: 'key', length }),
  text: (length: number): Column => ({ type: 'text', length }),
  longText: { type: 'longText' },
  /** 64 bits, so that no sum overflows. */
  integer: { type: 'integer' },
  money: { type: 'integer' },
  flag: { type: 'flag' },
  day: { type: 'key', length: 10 },
  instant: { type: 'key', length: 24 },
  bytes: { type: 'bytes' },
} satisfies Record<string, Column | ((size: never) => Column)>;

export function optional(base: Column): Column {
  return { ...base, nullable: true };
}

export interface TableOptions {
  primaryKey?: string[];
  /** Rows with a null in any of the columns are exempt, on every engine. */
  unique?: string[][];
  indexes?: string[][];
}

/** What a migration may do. */
export interface Schema {
  db: Db;
  createTable(name: string, columns: Record<string, Column>, options?: TableOptions): Promise<void>;
  addOptionalColumn(table: string, name: string, definition: Column): Promise<void>;
  createIndex(table: string, columns: string[]): Promise<void>;
}

export interface Migration {
  /** Unique, and fixed once released. */
  name: string;
  up(schema: Schema): Promise<void>;
}

export function schemaOn(db: Db, engine: Engine): Schema {
  function define(
    definition: Column,
  ): (builder: ColumnDefinitionBuilder) => ColumnDefinitionBuilder {
    return (builder) => {
      const stated = definition.nullable ? builder : builder.notNull();
      if (definition.primary) return stated.primaryKey();
      return definition.references ? stated.references(`${definition.references}.id`) : stated;
    };
  }

  async function createIndex(table: string, columns: string[]): Promise<void> {
    await db.schema
      .createIndex(indexName('ix', table, columns))
      .on(table)
      .columns(columns)
      .execute();
  }

  return {
    db,
    createIndex,
    async createTable(name, columns, { primaryKey, unique = [], indexes = [] } = {}) {
      for (const indexed of [primaryKey ?? [], ...unique, ...indexes].flat()) {
        const type = columns[indexed]?.type;
        if (!type || type === 'longText' || type === 'bytes')
          throw new Error(`SQL Server cannot index ${name}.${indexed}`);
      }
      let table: CreateTableBuilder<string, string> = db.schema.createTable(name);
      for (const [key, definition] of Object.entries(columns)) {
        table = table.addColumn(key, typeOf(definition, engine), define(definition));
      }
      if (primaryKey) table = table.addPrimaryKeyConstraint(`pk_${name}`, primaryKey);
      await table.execute();

      for (const keys of unique) {
        let index = db.schema
          .createIndex(indexName('ux', name, keys))
          .on(name)
          .columns(keys)
          .unique();
        for (const key of keys) {
          if (columns[key]?.nullable) index = index.where(sql.ref(key), 'is not', null);
        }
        await index.execute();
      }
      for (const keys of indexes) await createIndex(name, keys);
    },
    async addOptionalColumn(table, name, definition) {
      await db.schema
        .alterTable(table)
        .addColumn(name, typeOf(definition, engine), define(optional(definition)))
        .execute();
    },
  };
}

function indexName(prefix: string, table: string, columns: string[]): string {
  return snakeCase([prefix, table, ...columns].join('_')).slice(0, 63);
}

function typeOf({ type, length }: Column, engine: Engine): RawBuilder<unknown> {
  const names: Record<Column['type'], Record<Engine, string>> = {
    // These collations let a prefix search use the index.
    key: {
      sqlite: 'text collate nocase',
      postgres: `varchar(${length}) collate "C"`,
      mssql: `nvarchar(${length})`,
    },
    text: { sqlite: 'text', postgres: `varchar(${length})`, mssql: `nvarchar(${length})` },
    longText: { sqlite: 'text', postgres: 'text', mssql: 'nvarchar(max)' },
    integer: { sqlite: 'bigint', postgres: 'bigint', mssql: 'bigint' },
    flag: { sqlite: 'integer', postgres: 'smallint', mssql: 'smallint' },
    bytes: { sqlite: 'blob', postgres: 'bytea', mssql: 'varbinary(max)' },
  };
  return sql.raw(names[type][engine]);
}
