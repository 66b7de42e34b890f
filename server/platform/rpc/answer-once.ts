import { hashOf } from '#shared/signing.ts';
import type { Work } from '../work.ts';

/**
 * Stores a mutation's answer in its own transaction, and gives it again to a repeat. Of two
 * repeats that race, one fails on the key, is rolled back, and finds the answer when retried.
 */
export async function answerOnce<Answer>(
  work: Work,
  request: { key: string; path: string; input: unknown },
  run: () => Promise<Answer>,
): Promise<Answer> {
  const hash = hashOf(
    JSON.stringify([work.actor.userId, request.key, request.path, request.input]),
  );
  const earlier = await work.db
    .selectFrom('answeredRequests')
    .select('answer')
    .where('hash', '=', hash)
    .executeTakeFirst();
  if (earlier) return (JSON.parse(earlier.answer) as { answer: Answer }).answer;

  await work.db
    .insertInto('answeredRequests')
    .values({ hash, answer: '{}', answeredAt: work.now })
    .execute();
  const answer = await run();
  await work.db
    .updateTable('answeredRequests')
    .set({ answer: JSON.stringify({ answer }) })
    .where('hash', '=', hash)
    .execute();
  return answer;
}
