import { schemaOn, type Column, type Migration } from './schema.ts';

/** Each table's columns. A table comes after those that it was created with references to. */
export type Catalogue = Map<string, Record<string, Column>>;

/** Finds what tables the migrations make, by running them on a database in memory. */
export async function catalogueOf(migrations: readonly Migration[]): Promise<Catalogue> {
  const catalogue: Catalogue = new Map();
  const scratch = (await import('./sqlite.ts')).connectSqlite(':memory:');
  const schema = schemaOn(scratch.writer, 'sqlite');
  try {
    for (const migration of migrations) {
      await migration.up({
        ...schema,
        createTable(name, columns, options) {
          catalogue.set(name, columns);
          return schema.createTable(name, columns, options);
        },
        addOptionalColumn(table, name, definition) {
          catalogue.set(table, {
            ...catalogue.get(table),
            [name]: { ...definition, nullable: true },
          });
          return schema.addOptionalColumn(table, name, definition);
        },
      });
    }
  } finally {
    await scratch.close();
  }
  return catalogue;
}

/** The columns that may refer to a row that is loaded later: in their own table, or a later one. */
export function forwardReferences(catalogue: Catalogue, table: string): string[] {
  const order = [...catalogue.keys()];
  return Object.entries(catalogue.get(table) ?? {})
    .filter(([, { references }]) => order.indexOf(references ?? '') >= order.indexOf(table))
    .map(([name]) => name);
}
