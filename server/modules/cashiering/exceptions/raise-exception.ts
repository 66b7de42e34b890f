import { shortened } from '#modules/ledger/index.ts';
import { cleanText } from '#shared/schemas.ts';
import type { Work } from '#platform/work.ts';
import { newId } from '#shared/ids.ts';
import type { ExceptionKind } from '../tables.ts';

interface Raised {
  workstationId: string;
  kind: ExceptionKind;
  detail: string;
  tillDocumentId?: string;
  receiptId?: string;
}

/** Puts something in front of a supervisor. */
export async function raiseException(
  work: Work,
  { tillDocumentId, receiptId, detail, ...raised }: Raised,
): Promise<void> {
  await work.db
    .insertInto('tillExceptions')
    .values({
      ...raised,
      id: newId(),
      detail: fitted(detail),
      raisedAt: work.now,
      tillDocumentId: tillDocumentId ?? null,
      receiptId: receiptId ?? null,
      resolvedAt: null,
      resolvedBy: null,
      resolution: null,
    })
    .execute();
}

/** For a fault that touches every document until it is mended, such as a wrong clock. */
export async function raiseExceptionOnce(work: Work, raised: Raised): Promise<void> {
  const open = await work.db
    .selectFrom('tillExceptions')
    .select('id')
    .where('workstationId', '=', raised.workstationId)
    .where('resolvedAt', 'is', null)
    .where('kind', '=', raised.kind)
    .limit(1)
    .executeTakeFirst();
  if (!open) await raiseException(work, raised);
}

export async function closeExceptions(
  work: Work,
  of: { column: 'id' | 'receiptId'; id: string },
  resolution: string,
): Promise<void> {
  await work.db
    .updateTable('tillExceptions')
    .set({ resolvedAt: work.now, resolvedBy: work.actor.name, resolution: shortened(resolution) })
    .where(of.column, '=', of.id)
    .where('resolvedAt', 'is', null)
    .execute();
}

function fitted(detail: string): string {
  return cleanText(detail.slice(0, 600));
}
