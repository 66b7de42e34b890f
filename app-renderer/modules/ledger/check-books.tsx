import { Alert, Badge, Button, List, Paper, Table, Text } from '@mantine/core';
import { IconShieldCheck, IconShieldX } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { useJob } from '#kit/job.tsx';
import { Failure, Page } from '#kit/page.tsx';
import { useFormats } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';

type Results = NonNullable<Outputs['checks']['start']['output']>;

export function CheckBooks(): ReactNode {
  const job = useJob();
  const { mutate, data, error, isPending, submittedAt } = useMutation({
    mutationFn: () => job.follow(server.checks.start.mutate()),
  });
  useEffect(() => mutate(), [mutate]);
  return (
    <Page
      title={t('ledger.check')}
      subtitle={t('ledger.check-about')}
      actions={
        <Button variant="default" loading={isPending} onClick={() => mutate()}>
          {t('ledger.check-again')}
        </Button>
      }
    >
      {job.progress}
      {error && <Failure error={error} />}
      {data && <Verdict results={data} at={new Date(submittedAt)} />}
    </Page>
  );
}

function Verdict({ results, at }: { results: Results; at: Date }): ReactNode {
  const { instant } = useFormats();
  const failed = results.filter(({ faults }) => faults.length > 0).length;
  const Icon = failed > 0 ? IconShieldX : IconShieldCheck;
  return (
    <>
      <Alert
        color={failed > 0 ? 'red' : 'brand'}
        icon={<Icon />}
        title={
          failed > 0
            ? t('ledger.check-failed', { count: failed })
            : t('ledger.check-passed', { count: results.length })
        }
      >
        {t('ledger.checked-at', { at: instant(at.toISOString()) })}
      </Alert>
      <Paper px="sm">
        <Table verticalSpacing="sm">
          <Table.Tbody>
            {results.map(({ name, title, faults, more }) => (
              <Table.Tr key={name} style={{ verticalAlign: 'top' }}>
                <Table.Td w={100}>
                  <Badge color={faults.length > 0 ? 'red.9' : 'brand.8'} variant="filled">
                    {t(faults.length > 0 ? 'ledger.failed' : 'ledger.passed')}
                  </Badge>
                </Table.Td>
                <Table.Td>
                  <Text size="sm" fw={550}>
                    {title}
                  </Text>
                  {faults.length > 0 && (
                    <List size="sm" mt={4}>
                      {faults.map((fault, index) => (
                        <List.Item key={index}>{fault}</List.Item>
                      ))}
                      {more > 0 && (
                        <List.Item>{t('command.more-faults', { count: more })}</List.Item>
                      )}
                    </List>
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Paper>
    </>
  );
}
