import { Group, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton } from '#kit/form.tsx';
import { Amount, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { total } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { Headline } from '../receivables/payer.tsx';
import { CopyDialog } from './copy-dialog.tsx';
import { StructureDialog, type Structure } from './structure-dialog.tsx';

export function StructurePage({ id }: ScreenProps): ReactNode {
  const mayManage = useSession().may('fees.manage');
  const anyone = t('fees.anyone');
  return (
    <Loaded query={useQuery(api.fees.structure.queryOptions({ id }))}>
      {(structure) => (
        <RecordPage
          kind="fee-structure"
          id={id}
          title={structure.name}
          subtitle={t(structure.active ? 'record.fee-structure' : 'fees.out-of-use')}
          mayAttach={mayManage}
          actions={
            <>
              <PdfButton
                label={t('word.print')}
                pdf={() => server.fees.structurePdf.query({ id })}
              />
              {mayManage && (
                <>
                  <DialogButton label={t('fees.copy-structure')}>
                    {(close) => <CopyDialog structureId={id} onClose={close} />}
                  </DialogButton>
                  <DialogButton label={t('word.edit')}>
                    {(close) => <StructureDialog structure={structure} onClose={close} />}
                  </DialogButton>
                </>
              )}
            </>
          }
          facts={[
            [t('record.programme'), structure.programme ?? anyone],
            [t('record.intake'), structure.intake ?? anyone],
            [t('fees.year'), structure.yearOfStudy ?? anyone],
            [t('record.sponsor-type'), structure.sponsorType ?? anyone],
            [t('fees.kept-by'), structure.kept.map(({ intake }) => intake).join(', ')],
          ]}
          aside={
            <Headline
              label={t('frequency.term')}
              value={total(structure.lines.filter(({ frequency }) => frequency === 'term'))}
            />
          }
          tabs={[
            { title: t('menu.fees'), content: <Lines lines={structure.lines} /> },
            ...structure.kept
              .filter(({ edition }) => edition !== structure.edition)
              .map(({ intakeId, intake, lines }) => ({
                title: t('fees.tariff-of', { intake }),
                content: (
                  <Stack gap="xs">
                    <Lines lines={lines} />
                    <Group>
                      <PdfButton
                        label={t('word.print')}
                        pdf={() => server.fees.structurePdf.query({ id, intakeId })}
                      />
                    </Group>
                  </Stack>
                ),
              })),
          ]}
        />
      )}
    </Loaded>
  );
}

function Lines({ lines }: Pick<Structure, 'lines'>): ReactNode {
  return (
    <SimpleTable
      rows={lines}
      columns={[
        {
          title: t('record.vote-head'),
          total: t('fees.first-term'),
          cell: ({ name, refundable }) => (refundable ? t('fees.refundable-line', { name }) : name),
        },
        { title: t('fees.frequency'), cell: (line) => t(`frequency.${line.frequency}`) },
        {
          title: t('field.amount'),
          right: true,
          cell: (line) => <Amount value={line.amount} />,
          total: <Amount value={total(lines)} />,
        },
      ]}
    />
  );
}
