import { Button, FileInput, Paper, Table, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { saveFile } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { PasswordField, TextField } from '#kit/inputs.tsx';
import { Loaded, Page } from '#kit/page.tsx';
import { useFormats } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { addressesIn } from '#shared/workstation.ts';

const MAX_PEM_BYTES = 100_000;

export function CertificateScreen(): ReactNode {
  const { instant } = useFormats();
  return (
    <Loaded query={useQuery(api.certificate.get.queryOptions())}>
      {({ own, issuer, names, validUntil, fingerprint, file }) => (
        <Page
          title={t('record.server-certificate')}
          subtitle={t('tls.about')}
          actions={
            <>
              <Button
                variant="default"
                leftSection={<IconDownload size={16} />}
                onClick={() => saveFile(file)}
              >
                {t('tls.download')}
              </Button>
              <DialogButton label={t('tls.renew')}>
                {(close) => <RenewDialog names={names} onClose={close} />}
              </DialogButton>
              <DialogButton primary label={t('tls.use')}>
                {(close) => <UseDialog onClose={close} />}
              </DialogButton>
            </>
          }
        >
          <Paper p="sm">
            <Table variant="vertical" layout="fixed">
              <Table.Tbody>
                {[
                  [t('tls.issuer'), own ? t('tls.own') : issuer],
                  [t('tls.names'), names.join(', ')],
                  [t('tls.valid-until'), instant(validUntil)],
                  [t('tls.fingerprint'), fingerprint],
                ].map(([label, value]) => (
                  <Table.Tr key={label}>
                    <Table.Th w={190}>{label}</Table.Th>
                    <Table.Td>{value}</Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Paper>
          {own && (
            <Text size="sm" c="dimmed">
              {t('tls.browser-advice')}
            </Text>
          )}
        </Page>
      )}
    </Loaded>
  );
}

function RenewDialog({ names, onClose }: DialogProps & { names: string[] }): ReactNode {
  const form = useForm({
    initial: { names: names.filter((name) => !name.startsWith('*')).join(', ') },
    submit: (values) => server.certificate.renew.mutate({ names: addressesIn(values.names) }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('tls.renew')} submitLabel={t('tls.renew')} onClose={onClose}>
      <TextField
        label={t('tls.names')}
        description={t('tls.names-hint')}
        data-autofocus
        {...form.field('names')}
      />
    </FormDialog>
  );
}

function UseDialog({ onClose }: DialogProps): ReactNode {
  const form = useForm({
    initial: { certificate: null as File | null, key: null as File | null, passphrase: '' },
    submit: async ({ certificate, key, passphrase }) =>
      server.certificate.use.mutate({
        certificate: await textOf(required(certificate, 'certificate'), 'certificate'),
        key: key && (await textOf(key, 'key')),
        passphrase,
      }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('tls.use')} onClose={onClose}>
      <FileInput
        placeholder={t('setup.choose-file')}
        label={t('tls.certificate-file')}
        description={t('tls.certificate-hint')}
        withAsterisk
        data-autofocus
        {...form.field('certificate')}
      />
      <FileInput
        placeholder={t('setup.choose-file')}
        label={t('tls.key-file')}
        description={t('tls.key-hint')}
        clearable
        {...form.field('key')}
      />
      <PasswordField label={t('tls.passphrase')} {...form.field('passphrase')} />
    </FormDialog>
  );
}

function textOf(file: File, field: string): Promise<string> {
  if (file.size > MAX_PEM_BYTES) throw refuse('tls.not-certificate', {}, field);
  return file.text();
}
