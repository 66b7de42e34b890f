import {
  admissionSchema,
  admitStudent,
  intakeList,
  programmeList,
  sponsorList,
  sponsorTypeList,
  termList,
} from '#modules/students/index.ts';
import { saveItem } from '#platform/lists/save-item.ts';
import { addDays } from '#shared/dates.ts';
import type { Demo } from './demo.ts';

const PROGRAMMES = {
  DICT: 'Diploma in Information Technology',
  DBM: 'Diploma in Business Management',
  DEE: 'Diploma in Electrical Engineering',
  DCE: 'Diploma in Civil Engineering',
  CFB: 'Certificate in Food and Beverage',
  CPL: 'Certificate in Plumbing',
};
const FIRST = [
  'Amina',
  'Brian',
  'Faith',
  'Kevin',
  'Mercy',
  'Dennis',
  'Joy',
  'Collins',
  'Zawadi',
  'Victor',
];
const LAST = [
  'Kamau',
  'Odhiambo',
  'Chebet',
  'Wafula',
  'Njeri',
  'Mutiso',
  'Abdi',
  'Nyambura',
  'Kiprop',
  'Auma',
];

export async function admitStudents(demo: Demo): Promise<void> {
  const { random, termStart } = demo;
  demo.moveTo(addDays(termStart, -14));
  await demo.as('registrar', async (work) => {
    await saveItem(work, termList, {
      values: {
        code: 'CURRENT',
        name: 'Current term',
        startsOn: termStart,
        endsOn: addDays(termStart, 90),
      },
    });
    const intakeId = await saveItem(work, intakeList, {
      values: { code: 'NEW', name: 'New intake', startsOn: termStart },
    });
    const self = await saveItem(work, sponsorTypeList, {
      values: { code: 'SELF', name: 'Self-sponsored' },
    });
    const government = await saveItem(work, sponsorTypeList, {
      values: { code: 'GOV', name: 'Government-sponsored' },
    });
    const county = await saveItem(work, sponsorList, {
      values: { code: 'COUNTY', name: 'Mlima County Bursary Fund' },
    });
    const programmes: string[] = [];
    for (const [code, name] of Object.entries(PROGRAMMES))
      programmes.push(await saveItem(work, programmeList, { values: { code, name, years: 3 } }));
    for (let count = 0; count < demo.students; count += 1) {
      await admitStudent(
        work,
        admissionSchema.parse({
          person: { name: `${random.pick(FIRST)} ${random.pick(LAST)} ${random.pick(LAST)}` },
          programmeId: random.pick(programmes),
          intakeId,
          sponsorTypeId: random.pick([self, government]),
          sponsorId: random.chance(0.05) ? county : null,
        }),
      );
    }
  });
}
