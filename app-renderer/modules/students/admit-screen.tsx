import { Alert, Button, Divider, FileButton, Group, Kbd, Paper, Stack, Text } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { CustomInputs } from '#kit/custom-fields.tsx';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { Unplaced } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { KeyButton } from '#kit/key-button.tsx';
import { announceFailure } from '#kit/notices.ts';
import { Link, Loaded, Page } from '#kit/page.tsx';
import { hrefOf } from '#kit/screen.ts';
import type { Bound } from '#kit/use-form.ts';
import type { Upload } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { GuardianLines } from '../people/guardians.tsx';
import { PersonFields } from '../people/person-fields.tsx';
import { Photo, PHOTO_TYPES, readPhoto } from '../people/photo.tsx';
import { DuplicateWarning, LastAdmitted } from './admission-notices.tsx';
import { PlacementFields } from './placement-fields.tsx';
import { useAdmission, type UsualPlacement } from './use-admission.ts';

const PICKER_WAIT = { tries: 40, milliseconds: 25 };

export function AdmitScreen(): ReactNode {
  const usual = useQuery(api.students.usualPlacement.queryOptions());
  const programmes = useQuery(api.lookups.search.queryOptions({ lookup: 'programmes', typed: '' }));
  return (
    <Page
      title={t('students.admission')}
      subtitle={t('students.admission-keys')}
      actions={
        <Button
          component="a"
          href={hrefOf('/import?kind=students')}
          variant="default"
          leftSection={<IconFileImport size={16} />}
        >
          {t('students.from-file')}
        </Button>
      }
    >
      {programmes.data?.length === 0 && (
        <Alert color="yellow" py="xs">
          {t('students.no-programmes')} <Link to="/programmes">{t('students.programmes')}</Link>
        </Alert>
      )}
      <Loaded query={usual}>{(placement) => <AdmissionForm usual={placement} />}</Loaded>
    </Page>
  );
}

/** Ctrl+Enter submits from any field, once a picker has taken what was just typed in it. */
async function submitOnControlEnter(event: KeyboardEvent<HTMLFormElement>): Promise<void> {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (event.repeat) return;
  const form = event.currentTarget;
  for (let tries = 0; tries < PICKER_WAIT.tries; tries += 1) {
    if (!form.querySelector('[aria-haspopup][data-unreadable]')) break;
    await new Promise((resolve) => setTimeout(resolve, PICKER_WAIT.milliseconds));
  }
  form.requestSubmit();
}

function AdmissionForm({ usual }: { usual: UsualPlacement }): ReactNode {
  const { form, duplicates, last, round, clear } = useAdmission(usual);
  const element = useRef<HTMLFormElement>(null);
  const { known, guardians, name } = form.values;
  return (
    <Group align="flex-start" wrap="nowrap" gap="sm">
      <Paper p="sm" flex={1} miw={0}>
        <form
          key={round}
          ref={element}
          noValidate
          autoComplete="off"
          onSubmit={form.submit}
          onKeyDownCapture={(event) => void submitOnControlEnter(event)}
          onKeyDown={enterMovesOn}
        >
          <Stack gap={8}>
            {known ? (
              <Alert>
                <Stack gap="xs" align="flex-start">
                  {t('students.using-record', { name: known.name })}
                  <KeyButton
                    keys="F4"
                    label={t('students.someone-else')}
                    onPress={() => form.set({ known: null })}
                  />
                </Stack>
              </Alert>
            ) : (
              <PersonFields field={form.field} />
            )}
            <Divider label={t('students.placement')} labelPosition="left" mt={4} />
            <PlacementFields field={form.field}>
              <TextField
                label={t('students.number')}
                placeholder={t('students.next-number')}
                {...form.field('number')}
              />
            </PlacementFields>
            <CustomInputs owners={known ? ['student'] : ['person', 'student']} form={form} />
            <Divider label={t('people.guardians')} labelPosition="left" mt={4} />
            <GuardianLines
              value={guardians}
              onChange={(lines) => form.set({ guardians: lines })}
              errorAt={form.errorAt}
            />
            <Unplaced form={form} />
            <Group gap="xs" mt={6}>
              <Button
                type="submit"
                aria-busy={form.pending}
                aria-keyshortcuts="Control+Enter"
                rightSection={
                  <Kbd size="xs" aria-hidden>
                    Ctrl+Enter
                  </Kbd>
                }
              >
                {t('students.admit')}
              </Button>
              <Button variant="default" onClick={clear}>
                {t('students.start-again')}
              </Button>
            </Group>
          </Stack>
        </form>
      </Paper>
      <Stack w={280} gap="sm" flex="none">
        <PhotoChoice key={round} name={name} {...form.field('photo')} />
        {duplicates.map((duplicate, index) => (
          <DuplicateWarning
            key={index}
            duplicate={duplicate}
            first={index === 0}
            onUse={() => {
              // Setting the national ID again withdraws its refusal.
              form.set({ known: duplicate.person, nationalId: form.values.nationalId });
              element.current?.querySelector<HTMLElement>('[aria-haspopup]')?.focus();
            }}
          />
        ))}
        {last && <LastAdmitted student={last} />}
      </Stack>
    </Group>
  );
}

function PhotoChoice({
  name,
  value,
  error,
  ...bound
}: Bound<Upload | null> & { name: string }): ReactNode {
  const forget = useRef<() => void>(null);
  function choose(file: File | null): void {
    if (file) readPhoto(file).then((photo) => bound.onChange(photo), announceFailure);
    forget.current?.();
  }
  return (
    <Paper p="sm">
      <Group wrap="nowrap" align="flex-start" gap="sm">
        {/* A browser tells a picture's format from its content. */}
        <Photo name={name} url={value && `data:image/jpeg;base64,${value.base64}`} />
        <Stack gap={6} align="flex-start">
          <FileButton accept={PHOTO_TYPES} onChange={choose} resetRef={forget}>
            {({ onClick }) => (
              <KeyButton keys="F2" label={t('people.choose-photo')} onPress={onClick} />
            )}
          </FileButton>
          {value && (
            <Button size="compact-xs" variant="subtle" onClick={() => bound.onChange(null)}>
              {t('people.remove-photo')}
            </Button>
          )}
          {error && (
            <Text size="xs" c="red.9" role="alert">
              {error}
            </Text>
          )}
        </Stack>
      </Group>
    </Paper>
  );
}
