import { chargePayer, voteHeadList } from '#modules/receivables/index.ts';
import { admissionSchema, admitStudent, programmeList } from '#modules/students/index.ts';
import { operatorOf } from '#platform/access/actors.ts';
import { createDataFolder } from '#platform/data-folder.ts';
import { createInstitution } from '#platform/institution/create-institution.ts';
import { saveItem } from '#platform/lists/save-item.ts';
import { closePlatform } from '#platform/open-platform.ts';
import { sealChains } from '#platform/seals/seal-chains.ts';
import { transact } from '#platform/work.ts';
import { openInstitution } from '#server/open-server.ts';
import { money } from '#shared/money.ts';
import { seededRandom } from '#shared/random.ts';

export const ADMIN = { login: 'admin', password: 'only for the benchmark' };

const STUDENTS_PER_TRANSACTION = 1000;
const FEES = { Tuition: 2_000_000, Hostel: 500_000, Examinations: 250_000, Library: 80_000 };
const SYLLABLES = 'a ba che di fa ka ki ma mu na nje o ru sa ta wa'.split(' ');

/** One campus whose every student has an open invoice, made by the real use cases. */
export async function seedCollege(folder: string, students: number): Promise<void> {
  const random = seededRandom(1);
  // Few distinct words, so that a typed prefix matches thousands of names.
  const word = (): string =>
    Array.from({ length: 3 }, () => random.pick(SYLLABLES))
      .join('')
      .replace(/^./, (first) => first.toUpperCase());

  createDataFolder(folder);
  const platform = await openInstitution(folder);
  const operator = operatorOf(platform);
  await createInstitution(platform, {
    name: 'Benchmark College',
    country: 'KE',
    adminLogin: ADMIN.login,
    password: ADMIN.password,
  });
  const { programmes, lines } = await transact(operator, async (work) => {
    const made = {
      programmes: [] as string[],
      lines: [] as { voteHeadId: string; amount: ReturnType<typeof money> }[],
    };
    for (let index = 0; index < 20; index += 1)
      made.programmes.push(
        await saveItem(work, programmeList, {
          values: { code: `P${index}`, name: `Programme ${index}` },
        }),
      );
    for (const [name, amount] of Object.entries(FEES)) {
      const voteHeadId = await saveItem(work, voteHeadList, {
        values: { code: `B-${name}`, name, priority: made.lines.length + 1, accountId: '410100' },
      });
      made.lines.push({ voteHeadId, amount: money(amount) });
    }
    return made;
  });

  for (let done = 0; done < students; done += STUDENTS_PER_TRANSACTION) {
    await transact(operator, async (work) => {
      for (
        let index = done;
        index < Math.min(students, done + STUDENTS_PER_TRANSACTION);
        index += 1
      ) {
        const { payerId } = await admitStudent(
          work,
          admissionSchema.parse({
            person: { name: `${word()} ${word()} ${word()}` },
            programmeId: random.pick(programmes),
          }),
        );
        await chargePayer(work, {
          payerId,
          kind: 'invoice',
          date: work.today,
          dueOn: work.today,
          narration: 'Term 1',
          lines,
        });
      }
    });
  }
  await sealChains(platform);
  await closePlatform(platform);
}
