import { z } from 'zod';
import { cardsPdf, issueCard, type CardFace } from '#modules/people/index.ts';
import { inScope } from '#platform/access/scope.ts';
import { ALWAYS, countRows } from '#platform/database/queries.ts';
import type { Task, TaskCaller } from '#platform/jobs/task.ts';
import { when } from '#platform/reports/report.ts';
import { read, transact, type Work } from '#platform/work.ts';
import { batchesOf } from '#shared/batches.ts';
import { refuse } from '#shared/refusal.ts';
import { codeSchema, idSchema, type FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { lettersPdf } from './admission-letter.ts';
import { faceOf } from './student-cards.ts';
import { selectStudents, type StudentFacts } from './student-facts.ts';

/** As many as a printer's tray or hopper holds. With photos, that is a file of about 10 MB. */
export const PAGES_PER_FILE = 200;
const CARDS_PER_TRANSACTION = 25;

export const bulkPrintSchema = z.object({
  document: z.enum(['letters', 'cards']),
  intakeId: idSchema.nullish(),
  programmeId: idSchema.nullish(),
  campusId: idSchema.nullish(),
  /** Leaves out those who have a printed card in use. */
  withoutCard: z.boolean().default(false),
  /** The last number of the file before this one. */
  after: codeSchema(40).nullish(),
});

type Request = z.output<typeof bulkPrintSchema>;

export interface PrintedFile {
  file: FileContent;
  count: number;
  last: string;
  remaining: number;
}

async function selected(
  work: Work,
  request: Request,
): Promise<{ students: StudentFacts[]; total: number }> {
  const withCard = work.db
    .selectFrom('cards')
    .select('holderId')
    .where('kind', '=', 'printed')
    .where('blockedOn', 'is', null);
  const students = selectStudents(work)
    .where('status', '=', 'active')
    .where(inScope(work, 'campusId'))
    .where(when(request.intakeId, 'intakeId'))
    .where(when(request.programmeId, 'programmeId'))
    .where(when(request.campusId, 'campusId'))
    .where((eb) => (request.withoutCard ? eb('id', 'not in', withCard) : ALWAYS))
    .where('number', '>', request.after ?? '');
  const { total } = await students
    .clearSelect()
    .select(countRows().as('total'))
    .executeTakeFirstOrThrow();
  return { total, students: await students.orderBy('number').limit(PAGES_PER_FILE).execute() };
}

async function issueCards(caller: TaskCaller, students: StudentFacts[]): Promise<CardFace[]> {
  const faces: CardFace[] = [];
  for (const batch of batchesOf(students, CARDS_PER_TRANSACTION)) {
    await caller.progress(faces.length, students.length);
    const issued = await transact(caller, async (work) => {
      const inBatch: CardFace[] = [];
      for (const student of batch) {
        const card = await issueCard(work, { personId: student.personId, holderId: student.id });
        inBatch.push(faceOf(student, card));
      }
      return inBatch;
    });
    faces.push(...issued);
  }
  return faces;
}

/** The next file of letters or cards, in order of number. A card that is in use keeps its serial. */
export const printInBulk: Task<Request, PrintedFile> = {
  name: 'print-student-documents',
  async run(caller, request) {
    const { students, total } = await read(caller, (work) => selected(work, request));
    const [first, last] = [students[0]?.number, students.at(-1)?.number];
    if (!first || !last) throw refuse('students.nobody-to-print');
    const title = `${t(`students.print.${request.document}`)} ${first} – ${last}`;
    const faces = request.document === 'cards' ? await issueCards(caller, students) : undefined;
    const file = await read(caller, (work) =>
      faces ? cardsPdf(work, title, faces) : lettersPdf(work, title, students),
    );
    return { file, last, count: students.length, remaining: total - students.length };
  },
};
