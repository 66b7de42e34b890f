import { openPayer, updatePayer } from '#modules/receivables/index.ts';
import { defineList } from '#platform/lists/list.ts';
import { refuse } from '#shared/refusal.ts';
import { refreshPayers } from './student-payers.ts';

const access = { permission: 'students.manage', viewPermission: 'students.view' } as const;
const code = { type: 'code', label: 'field.code', maxLength: 20, required: true } as const;
const name = { type: 'text', label: 'field.name', maxLength: 200, required: true } as const;
const active = { type: 'flag', label: 'field.active', default: true } as const;
const startsOn = { type: 'day', label: 'field.starts-on', required: true } as const;

export const programmeList = defineList({
  ...access,
  name: 'programmes',
  kind: 'programme',
  title: 'students.programmes',
  table: 'programmes',
  fields: {
    code: { ...code, example: 'DICT' },
    name: { ...name, example: 'Diploma in Information Technology' },
    years: { type: 'integer', label: 'field.years', min: 1, max: 10, example: '3' },
    active,
  },
  async afterSave(work, id, programme, before) {
    if (before && before.name !== programme.name) await refreshPayers(work, 'programmeId', id);
  },
});

export const termList = defineList({
  ...access,
  name: 'terms',
  kind: 'term',
  title: 'students.terms',
  table: 'terms',
  fields: {
    code,
    name,
    startsOn,
    endsOn: { type: 'day', label: 'field.ends-on', required: true },
    active,
  },
  validate(_work, term) {
    if (term.endsOn < term.startsOn) throw refuse('input.ends-before-start', {}, 'endsOn');
  },
});

export const intakeList = defineList({
  ...access,
  name: 'intakes',
  kind: 'intake',
  title: 'students.intakes',
  table: 'intakes',
  fields: { code, name, startsOn, active },
});

export const sponsorTypeList = defineList({
  ...access,
  name: 'sponsor-types',
  kind: 'sponsor-type',
  title: 'students.sponsor-types',
  table: 'sponsorTypes',
  fields: { code, name, active },
});

export const sponsorList = defineList({
  ...access,
  name: 'sponsors',
  kind: 'sponsor',
  title: 'students.sponsors',
  table: 'sponsors',
  fields: {
    code,
    name,
    phone: { type: 'text', label: 'field.phone', maxLength: 30 },
    email: { type: 'text', label: 'field.email', maxLength: 120 },
    address: { type: 'text', label: 'field.address', maxLength: 300 },
    active,
  },
  async afterSave(work, sponsorId, sponsor) {
    const details = { number: sponsor.code, name: sponsor.name, detail: null, campusId: null };
    const account = await work.db
      .selectFrom('sponsorAccounts')
      .select('payerId')
      .where('sponsorId', '=', sponsorId)
      .executeTakeFirst();
    if (account) return updatePayer(work, account.payerId, details);
    const payerId = await openPayer(work, { ...details, kind: 'sponsor', ownerId: null });
    await work.db.insertInto('sponsorAccounts').values({ sponsorId, payerId }).execute();
  },
});
