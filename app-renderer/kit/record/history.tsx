import { Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import { api, type Outputs } from '../api.ts';
import { Loaded } from '../page.tsx';
import { useFormats } from '../session.ts';
import { SimpleTable } from '../simple-table.tsx';

type Event = Outputs['audit']['event'];

export function History(owner: { kind: string; id: string }): ReactNode {
  return (
    <Loaded query={useQuery(api.audit.history.queryOptions(owner))}>
      {(events) => <EventTable events={events} />}
    </Loaded>
  );
}

export function EventTable({ events }: { events: Event[] }): ReactNode {
  const formats = useFormats();
  return (
    <SimpleTable
      rows={events}
      empty={t('kit.no-history')}
      columns={[
        { title: t('field.time'), width: 150, cell: (event) => formats.instant(event.at) },
        { title: t('record.user'), cell: (event) => event.userName },
        { title: t('record.workstation'), cell: (event) => event.place },
        {
          title: t('audit.action'),
          cell: (event) => (
            <>
              {event.action}
              <Text size="xs" c="dimmed">
                {event.record}
              </Text>
            </>
          ),
        },
        {
          title: t('kit.changes'),
          cell: (event) => (
            <Stack gap={0}>
              {event.changes.map(({ field, before, after }) => (
                <Text key={field} size="sm">
                  <Text span inherit c="dimmed">
                    {field}:
                  </Text>{' '}
                  {before && (
                    <>
                      <del>{before}</del> →{' '}
                    </>
                  )}
                  {after || t('kit.blank')}
                </Text>
              ))}
            </Stack>
          ),
        },
      ]}
    />
  );
}
