import { Modal, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Link, Loaded } from '#kit/page.tsx';
import { EventTable } from '#kit/record/history.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';

export function AuditScreen({ query }: ScreenProps): ReactNode {
  const [row, setRow] = useState<ReportRow>();
  return (
    <>
      <ReportScreen name="audit-trail" query={query} onOpen={setRow} />
      {row && (
        <Modal
          opened
          size="min(1000px, 94vw)"
          title={t('kit.changes')}
          onClose={() => setRow(undefined)}
        >
          <Event id={String(row.id)} />
          {row.recordId && (
            <Text size="sm" mt="sm">
              <Link to={`/audit?from=2000-01-01&recordId=${encodeURIComponent(row.recordId)}`}>
                {t('audit.whole-record')}
              </Link>
            </Text>
          )}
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
