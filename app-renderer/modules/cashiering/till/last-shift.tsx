import { Button, Paper } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { station, stationApi } from '#kit/api.ts';
import { announceFailure } from '#kit/notices.ts';
import { t } from '#shared/texts/index.ts';
import { Printout, type Printed } from './printout.tsx';

const POLL_MILLISECONDS = 2000;

/** The X or Z report. It is kept fresh, so that a provisional close is seen to become final. */
export function LastShift({ printed }: { printed: Printed | undefined }): ReactNode {
  const { data: report } = useQuery(
    stationApi.till.shiftReport.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  const print = useMutation({
    mutationFn: () => station.till.printShiftReport.mutate(),
    onError: announceFailure,
  });
  if (!report) return null;
  return (
    <Paper
      p="sm"
      w={400}
      mah="100%"
      display="flex"
      component="section"
      aria-label={t('till.last-shift')}
    >
      <Printout slip={report.slip} outcome={(print.data ?? printed)?.outcome}>
        <Button size="xs" variant="default" onClick={() => print.mutate()}>
          {t('word.print')}
        </Button>
      </Printout>
    </Paper>
  );
}
