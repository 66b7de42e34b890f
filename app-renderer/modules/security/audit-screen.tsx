import { Modal } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Loaded } from '#kit/page.tsx';
import { EventTable } from '#kit/record/history.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { t } from '#shared/texts/index.ts';

export function AuditScreen({ query }: ScreenProps): ReactNode {
  const [id, setId] = useState<string>();
  return (
    <>
      <ReportScreen name="audit-trail" query={query} onOpen={(row) => setId(String(row.id))} />
      {id && (
        <Modal
          opened
          size="min(1000px, 94vw)"
          title={t('kit.changes')}
          onClose={() => setId(undefined)}
        >
          <Event id={id} />
        </Modal>
      )}
    </>
  );
}

function Event({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useQuery(api.audit.event.queryOptions({ id }))}>
      {(event) => <EventTable events={[event]} />}
    </Loaded>
  );
}
