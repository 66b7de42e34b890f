import {
  MssqlQueryCompiler,
  PostgresQueryCompiler,
  SqliteQueryCompiler,
  type IdentifierNode,
  type LimitNode,
  type SelectQueryNode,
  type ValueNode,
} from 'kysely';

// Renaming in the compiler spares every query the tree copy that Kysely's CamelCasePlugin makes.
const snakeCases = new Map<string, string>();

export function snakeCase(name: string): string {
  let snake = snakeCases.get(name);
  if (snake === undefined) {
    snake = name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    snakeCases.set(name, snake);
  }
  return snake;
}

export function camelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export class SqliteCompiler extends SqliteQueryCompiler {
  protected override compileUnwrappedIdentifier(node: IdentifierNode): void {
    this.append(this.sanitizeIdentifier(snakeCase(node.name)));
  }

  // SQLite plans a statement again each time that its limit is bound.
  protected override visitLimit(node: LimitNode): void {
    this.append(`limit ${Number((node.limit as ValueNode).value)}`);
  }
}

export class PostgresCompiler extends PostgresQueryCompiler {
  protected override compileUnwrappedIdentifier(node: IdentifierNode): void {
    this.append(this.sanitizeIdentifier(snakeCase(node.name)));
  }
}

/** T-SQL, in which `limit` becomes `top`, or `offset … fetch` when there is an offset. */
export class TsqlCompiler extends MssqlQueryCompiler {
  protected override compileUnwrappedIdentifier(node: IdentifierNode): void {
    this.append(this.sanitizeIdentifier(snakeCase(node.name)));
  }

  protected override visitSelectQuery(node: SelectQueryNode): void {
    const { limit, ...rest } = node;
    if (!limit) return super.visitSelectQuery(node);
    const rows = limit.limit as ValueNode;
    super.visitSelectQuery(
      node.offset
        ? { ...rest, fetch: { kind: 'FetchNode', rowCount: rows, modifier: 'only' } }
        : { ...rest, top: { kind: 'TopNode', expression: Number(rows.value) } },
    );
  }

  // A null parameter needs a type, and SQL Server converts none to every other.
  protected override appendValue(value: unknown): void {
    if (value === null) this.append('null');
    else super.appendValue(value);
  }
}
