import { MssqlAdapter, type Compilable, type CompiledQuery, type QueryResult } from 'kysely';
import type { Db } from './tables.ts';

/** Stands for one of a statement's values while it is compiled. */
class Slot {
  readonly key: string;

  constructor(key: string) {
    this.key = key;
  }
}

export type Statement<Values, Row> = (db: Db, values: Values) => Promise<QueryResult<Row>>;

/**
 * A query that is built and compiled once for each engine, for paths where that would cost as much
 * as running it. `build` gets stand-ins for the values: it must bind them, and never look at them.
 */
export function statement<Values extends object, Row>(
  build: (db: Db, values: Values) => Compilable<Row>,
): Statement<Values, Row> {
  const compiled = new WeakMap<object, CompiledQuery<Row>>();
  return (db, values) => {
    const { adapter } = db.getExecutor();
    // T-SQL has a null written into its text, so there the text depends on the values.
    if (adapter instanceof MssqlAdapter) return db.executeQuery(build(db, values).compile());
    let query = compiled.get(adapter);
    if (!query) {
      const slots = Object.keys(values).map((key) => [key, new Slot(key)]);
      query = build(db, Object.fromEntries(slots) as Values).compile();
      compiled.set(adapter, query);
    }
    const parameters = query.parameters.map((value) =>
      value instanceof Slot ? values[value.key as keyof Values] : value,
    );
    return db.executeQuery({ ...query, parameters });
  };
}

/** Statements that differ in shape, such as an insert for each table. A shape's name must fix its text. */
export function statementsByShape<Values extends object, Row>(): (
  shape: string,
  build: (db: Db, values: Values) => Compilable<Row>,
) => Statement<Values, Row> {
  const known = new Map<string, Statement<Values, Row>>();
  return (shape, build) => {
    const found = known.get(shape) ?? statement(build);
    known.set(shape, found);
    return found;
  };
}
