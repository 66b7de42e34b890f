import type { Day, Instant } from '#shared/dates.ts';
import type { Flag } from './database/tables.ts';

export type JobStatus = 'waiting' | 'running' | 'cancelling' | 'done' | 'failed' | 'cancelled';

/** The columns of a record that people edit. */
export interface Editable {
  id: string;
  version: number;
}

/** The column of a posted row: the seal that covers it, or null until the next sealing. */
export interface Sealed {
  id: string;
  sealSeq: number | null;
}

declare module './database/tables.ts' {
  interface Tables {
    settings: { name: string; value: string; version: number };
    campuses: Editable & { code: string; name: string; address: string | null; active: Flag };
    workstations: Editable & {
      code: string;
      name: string;
      campusId: string;
      publicKey: string;
      enrolledAt: Instant;
    };
    enrolmentCodes: {
      id: string;
      codeHash: string;
      workstationCode: string;
      name: string;
      campusId: string;
      expiresAt: Instant;
      workstationId: string | null;
    };
    auditEvents: Sealed & {
      at: Instant;
      day: Day;
      userId: string | null;
      userName: string;
      place: string;
      kind: string;
      recordId: string;
      label: string;
      action: string;
      oldValues: string | null;
      newValues: string | null;
    };
    seals: {
      chain: string;
      seq: number;
      format: number;
      members: string;
      previousHash: string;
      signature: string;
      sealedAt: Instant;
    };
    numberPatterns: { series: string; pattern: string };
    numberCounters: { id: string; series: string; name: string; template: string; lastSeq: number };
    /** The templates that a counter has had, each from its first number. */
    numberRuns: { counterId: string; firstSeq: number; template: string };
    files: {
      id: string;
      name: string;
      type: string;
      size: number;
      hash: string;
      content: Buffer;
      storedAt: Instant;
      storedBy: string | null;
      expiresAt: Instant | null;
    };
    attachments: {
      id: string;
      ownerKind: string;
      ownerId: string;
      fileId: string;
      attachedBy: string;
      removed: Flag;
    };
    jobs: {
      id: string;
      task: string;
      userId: string | null;
      status: JobStatus;
      done: number;
      total: number;
      outcome: string | null;
      /** What is needed to run it in another process. */
      request: string | null;
      attempts: number | null;
      claim: string | null;
      dueAt: Instant | null;
      startedAt: Instant;
      updatedAt: Instant;
    };
    answeredRequests: { hash: string; answer: string; answeredAt: Instant };
    searchWords: { kind: string; word: string; recordId: string };
  }
}
