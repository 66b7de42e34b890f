import { sql } from 'kysely';
import { describe, expect, test, vi } from 'vitest';
import { openOffice } from '#server/testing/office.ts';
import { newId } from '#shared/ids.ts';
import { lockRecord } from '../records.ts';
import { migrate } from './migrate.ts';
import { contains, insertRows, startsWith, sumMoney } from './queries.ts';
import { column, optional } from './schema.ts';
import { inspectTsql } from './tsql-guard.ts';

async function withTable() {
  const office = await openOffice();
  const { database, modules, clock } = office.platform;
  const all = modules.flatMap((module) => module.migrations);
  const up = (schema) =>
    schema.createTable(
      'samples',
      {
        id: column.id,
        code: optional(column.key(40)),
        label: column.text(200),
        amount: column.money,
        content: optional(column.bytes),
      },
      { unique: [['code']] },
    );
  await migrate(database, [...all, { name: 'sample', up }], clock);
  const add = (...rows) =>
    database.transaction((db) =>
      insertRows(
        db,
        'samples',
        rows.map((row) => ({
          id: newId(),
          code: null,
          label: '',
          amount: 0,
          content: null,
          ...row,
        })),
      ),
    );
  return { office, database, all, add, samples: database.reader.selectFrom('samples') };
}

test('Thai text, bytes and totals above a trillion come back exactly, and a unique column takes many nulls', async () => {
  const { add, samples } = await withTable();
  const label = "น้ำใจ O'Neil Wanjirũ'); drop table samples; --";
  await add(
    { label, amount: 400_000_000_000_001, content: Buffer.from([0, 255]) },
    { amount: 400_000_000_000_002 },
  );
  expect(await samples.select(['label', 'content']).where('label', '=', label).execute()).toEqual([
    { label, content: Buffer.from([0, 255]) },
  ]);
  expect(await samples.select(sumMoney('amount').as('grandTotal')).execute()).toEqual([
    { grandTotal: 800_000_000_000_003 },
  ]);
});

test('long inserts, paging and searches for wildcard characters work alike on every engine', async () => {
  const { add, samples } = await withTable();
  await add(
    ...Array.from({ length: 1100 }, (_, amount) => ({ amount })),
    { code: 'A%[1]', label: '50% Off_' },
    { code: 'AB1', label: '500 offs' },
  );
  expect(
    await samples.select('amount').orderBy('amount', 'desc').offset(1).limit(2).execute(),
  ).toEqual([{ amount: 1098 }, { amount: 1097 }]);
  expect(await samples.select('code').where(startsWith('code', 'A%[')).execute()).toEqual([
    { code: 'A%[1]' },
  ]);
  expect(await samples.select('code').where(contains('label', '0% off_')).execute()).toEqual([
    { code: 'A%[1]' },
  ]);
});

test('a failed transaction or migration leaves nothing, and a newer database is refused', async () => {
  const { office, database, all, add, samples } = await withTable();
  await expect(add({ code: 'A' }, { code: 'A' })).rejects.toSatisfy(database.isDuplicate);
  expect(await samples.selectAll().execute()).toEqual([]);

  const create = (schema) => schema.createTable('halves', { id: column.id });
  const attempt = (up) =>
    migrate(database, [...all, { name: 'sample' }, { name: 'halves', up }], office.platform.clock);
  await expect(
    attempt((schema) => create(schema).then(() => Promise.reject(new Error('Halfway')))),
  ).rejects.toThrow('Halfway');
  await attempt(create);
  await expect(migrate(database, all, office.platform.clock)).rejects.toBeRefusal('database.newer');
});

test.runIf(process.env.DAFTARI_TEST_DATABASE)(
  'a deadlock’s victim is run again, and takes effect once',
  async () => {
    const office = await openOffice();
    const ids = [
      await office.add('campuses', { code: 'A', name: 'A' }),
      await office.add('campuses', { code: 'B', name: 'B' }),
    ];
    const holding = [Promise.withResolvers(), Promise.withResolvers()];
    let attempts = 0;
    await Promise.all(
      [0, 1].map((side) =>
        office.run(async (work) => {
          attempts += 1;
          await work.db
            .updateTable('campuses')
            .set({ version: sql`version + 10` })
            .where('id', '=', ids[side])
            .execute();
          holding[side].resolve();
          await holding[1 - side].promise;
          await lockRecord(work, 'campuses', ids[1 - side]);
        }),
      ),
    );
    expect(attempts).toBeGreaterThan(2);
    expect(
      await office.platform.database.reader
        .selectFrom('campuses')
        .select('version')
        .where('id', 'in', ids)
        .execute(),
    ).toEqual([{ version: 11 }, { version: 11 }]);
  },
);

describe('the T-SQL guard', () => {
  const users = (db) => db.selectFrom('users');
  const refused = {
    LIMIT: (db) => users(db).select(sql`(select 1 limit 1)`.as('one')),
    RETURNING: (db) => db.deleteFrom('users').returning('id'),
    'ON CONFLICT': (db) =>
      db
        .insertInto('roles')
        .values({ id: 'a' })
        .onConflict((conflict) => conflict.doNothing()),
    'FOR UPDATE': (db) => users(db).select('id').forUpdate(),
    '||': (db) => users(db).select(sql`name || login`.as('both')),
    'boolean value': (db) => users(db).select('id').where('active', '=', true),
    'condition in the select list': (db) =>
      users(db).select((eb) => eb('active', '=', 1).as('isActive')),
    'grouping by alias': (db) =>
      users(db)
        .select(sql`lower(name)`.as('small'))
        .groupBy('small'),
    'grouping by position': (db) =>
      users(db)
        .select(sql`lower(name)`.as('small'))
        .groupBy(sql`1`),
    'parameter in GROUP BY': (db) =>
      users(db)
        .select(sql`count(*)`.as('all'))
        .groupBy(sql`coalesce(name, ${'x'})`),
    'neither grouped': (db) => users(db).select(['name', 'login']).groupBy('name'),
    'ORDER BY in a subquery': (db) =>
      db.selectFrom(users(db).select('id').orderBy('id').as('sorted')).selectAll(),
    'OFFSET without': (db) => users(db).select('id').offset(5).limit(5),
    '2001 parameters': (db) => users(db).select('id').where('id', 'in', Array(2001).fill('a')),
    '1,000 rows': (db) =>
      db
        .insertInto('offeredPermissions')
        .values(Array.from({ length: 1001 }, () => ({ permission: 'a' }))),
    'empty IN': (db) => users(db).select('id').where('id', 'in', []),
    'length()': (db) => users(db).select(sql`length(name)`.as('size')),
  };

  test('names what SQL Server refuses, and passes what the compiler translates', async () => {
    const { reader } = (await openOffice()).platform.database;
    for (const [fault, build] of Object.entries(refused))
      expect(inspectTsql(build(reader).compile()).faults.join()).toContain(fault);
    expect(
      inspectTsql(
        users(reader).select('createdAt').where('name', '=', 'limit || true').limit(3).compile(),
      ),
    ).toEqual({ sql: 'select top(3) "created_at" from "users" where "name" = @1', faults: [] });
  });

  test.skipIf(process.env.DAFTARI_TEST_DATABASE)(
    'stops such a statement on SQLite, which would have run it',
    async () => {
      const { reader } = (await openOffice()).platform.database;
      const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
      await expect(refused['||'](reader).execute()).rejects.toThrow('SQL Server refuses');
      expect(emitWarning).toHaveBeenCalledOnce();
      emitWarning.mockRestore();
    },
  );
});
