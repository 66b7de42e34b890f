import { Button, Checkbox, FileInput, Group, Image } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { readUpload } from '#kit/files.tsx';
import { FormFrame } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { announce } from '#kit/notices.ts';
import { Loaded } from '#kit/page.tsx';
import { useForm } from '#kit/use-form.ts';
import { labelOf, t } from '#shared/texts/index.ts';

const MAX_LOGO_MEGABYTES = 5;

export function InstitutionForm(): ReactNode {
  return (
    <Loaded query={useQuery(api.institution.get.queryOptions())}>
      {(institution) => <Details key={institution.version} institution={institution} />}
    </Loaded>
  );
}

function Details({
  institution: { logo: savedLogo, optionalModules, ...saved },
}: {
  institution: Outputs['institution']['get'];
}): ReactNode {
  const form = useForm({
    initial: { ...saved, logo: undefined as File | null | undefined },
    submit: async ({ logo, ...values }) =>
      server.institution.edit.mutate({
        ...values,
        logo: logo && (await readUpload(logo, MAX_LOGO_MEGABYTES, 'logo')),
      }),
    onDone: () => announce(t('word.saved')),
  });
  const { logo, modulesOff } = form.values;
  const others = (names: string[]): string[] =>
    optionalModules.filter((name) => !names.includes(name));
  return (
    <FormFrame form={form}>
      <TextField label={t('shell.institution-name')} withAsterisk {...form.field('name')} />
      <TextField label={t('field.address')} {...form.field('address')} />
      <Group grow align="flex-start">
        <TextField label={t('field.phone')} {...form.field('phone')} />
        <TextField label={t('field.email')} {...form.field('email')} />
      </Group>
      <Group grow align="flex-start">
        <TextField label={t('field.tax-number')} {...form.field('taxNumber')} />
        <TextField label={t('field.time-zone')} withAsterisk {...form.field('timeZone')} />
      </Group>
      <Group align="flex-end">
        <FileInput
          flex={1}
          label={t('field.logo')}
          placeholder={t('admin.logo-hint')}
          accept="image/png,image/jpeg"
          value={logo ?? null}
          error={form.field('logo').error}
          onChange={(file) => form.set({ logo: file ?? undefined })}
        />
        {savedLogo && logo === undefined && (
          <>
            <Image
              src={`data:${savedLogo.type};base64,${savedLogo.base64}`}
              alt={t('field.logo')}
              w={48}
              h={48}
              fit="contain"
            />
            <Button variant="default" onClick={() => form.set({ logo: null })}>
              {t('word.remove')}
            </Button>
          </>
        )}
      </Group>
      <Checkbox.Group
        label={t('admin.modules')}
        value={others(modulesOff)}
        onChange={(used) => form.set({ modulesOff: others(used) })}
      >
        <Group mt={6}>
          {optionalModules.map((name) => (
            <Checkbox key={name} value={name} label={labelOf('module.', name)} />
          ))}
        </Group>
      </Checkbox.Group>
    </FormFrame>
  );
}
