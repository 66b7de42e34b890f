import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import type { FieldValues } from '#kit/declared-field.tsx';
import { PdfButton } from '#kit/files.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { t } from '#shared/texts/index.ts';

export function Statement({ payerId }: { payerId: string }): ReactNode {
  const [dates, setDates] = useState<FieldValues>({});
  const day = (key: string): string | null => (dates[key] ? String(dates[key]) : null);
  return (
    <ReportView
      name="statement"
      fixed={{ payer: payerId }}
      onParameters={setDates}
      actions={
        <PdfButton
          label={t('receivables.statement')}
          pdf={() =>
            server.receivables.statementPdf.query({ payerId, from: day('from'), to: day('to') })
          }
        />
      }
    />
  );
}
