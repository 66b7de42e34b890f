import { createCanvas } from '@napi-rs/canvas';
import { openOffice, type Api, type Office } from '#server/testing/office.ts';
import type { Upload } from '#shared/schemas.ts';
import type { Admitted } from '../admit-student.ts';

export interface Registry extends Office, Record<'ict' | 'law' | 'main' | 'town', string> {
  students: Api['students'];
  /** Admits to the three-year ICT programme, unless `more` says otherwise. */
  admit(person: string | object, more?: object, by?: Api): Promise<Admitted>;
  /** Saves a student's page with some of its values changed. */
  edit(id: string, changes: { person?: object } & Record<string, unknown>, by?: Api): Promise<void>;
  /** The student's history as lines such as `Changed Person Amina: Phone`. */
  history(id: string): Promise<string[]>;
}

/** Two programmes and two campuses. */
export async function openRegistry(existing?: Office): Promise<Registry> {
  const office = existing ?? (await openOffice());
  const { api } = office;
  const ict = await office.add('programmes', { code: 'ICT', name: 'Diploma in ICT', years: 3 });
  return {
    ...office,
    ict,
    law: await office.add('programmes', { code: 'LAW', name: 'Diploma in Law' }),
    main: (await api.lookups.get({ lookup: 'campuses', id: 'MAIN' })).id,
    town: await office.add('campuses', { code: 'TOWN', name: 'Town Campus' }),
    students: api.students,
    admit: (person, more = {}, by = api) =>
      by.students.admit({
        person: typeof person === 'string' ? { name: person } : { name: '', ...person },
        programmeId: ict,
        ...more,
      }),
    async edit(id, changes, by = api) {
      const page = await api.students.get({ id });
      const person = { ...page.person, ...changes.person };
      await by.students.edit({ ...page, personVersion: page.person.version, ...changes, person });
    },
    history: async (id) =>
      (await api.audit.history({ kind: 'student', id })).map(
        ({ action, record, changes }) =>
          `${action} ${record}: ${changes.map(({ field }) => field).join(', ')}`,
      ),
  };
}

export function portrait(): Upload {
  const canvas = createCanvas(900, 1200);
  const context = canvas.getContext('2d');
  context.fillStyle = '#9db8d2';
  context.fillRect(0, 0, 900, 1200);
  context.fillStyle = '#5a3825';
  context.arc(450, 480, 260, 0, 2 * Math.PI);
  context.fill();
  context.fillRect(130, 800, 640, 400);
  return { name: 'portrait.jpg', base64: canvas.toBuffer('image/jpeg').toString('base64') };
}
