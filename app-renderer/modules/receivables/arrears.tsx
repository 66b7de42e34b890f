import { Tabs } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useFileOpener } from '#kit/files.tsx';
import { DialogButton } from '#kit/form.tsx';
import { Page, Waiting } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';
import { LateFeesDialog, LetterRunDialog } from './arrears-runs.tsx';
import { Letters } from './letters.tsx';

const TABS = [
  { report: 'overdue', title: 'receivables.overdue-payers', about: 'receivables.overdue-about' },
  { report: 'ageing', title: 'receivables.ageing', about: 'receivables.ageing-about' },
  { report: 'instalment-plans', title: 'receivables.plans', about: 'receivables.plans-about' },
  { report: 'demand-letters', title: 'receivables.letters', about: 'receivables.letters-about' },
] as const;

export function Arrears(): ReactNode {
  const { may } = useSession();
  const [chosen, setChosen] = useState<string | null>(null);
  const printer = useFileOpener();
  const tab = TABS.find(({ report }) => report === chosen) ?? TABS[0];
  return (
    <Page
      title={t('receivables.arrears')}
      subtitle={t(tab.about)}
      actions={
        may('receivables.bill') && (
          <>
            <DialogButton label={t('receivables.charge-late-fees')}>
              {(close) => <LateFeesDialog onClose={close} />}
            </DialogButton>
            <DialogButton primary label={t('receivables.issue-letters')}>
              {(close) => <LetterRunDialog onClose={close} onPrint={printer.open} />}
            </DialogButton>
          </>
        )
      }
    >
      <Tabs
        value={tab.report}
        onChange={setChosen}
        flex={1}
        display="flex"
        style={{ flexDirection: 'column' }}
      >
        <Tabs.List>
          {TABS.map(({ report, title }) => (
            <Tabs.Tab key={report} value={report}>
              {t(title)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab.report} pt="sm" flex={1} display="flex">
          {printer.pending ? (
            <Waiting />
          ) : tab.report === 'demand-letters' ? (
            <Letters />
          ) : (
            <ReportView name={tab.report} />
          )}
        </Tabs.Panel>
      </Tabs>
      {printer.dialog}
    </Page>
  );
}
