import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import { useFocusReturn } from './use-focus-return.ts';
import type { FormState } from './use-form.ts';

export interface FormFrameProps {
  form: FormState;
  submitLabel?: string;
  /** For an action that cannot be taken back. */
  dangerous?: boolean;
  onCancel?: () => void;
  children?: ReactNode;
}

/** The fields, any refusal that belongs to none of them, and the buttons. Enter submits. */
export function FormFrame({
  form,
  submitLabel,
  dangerous,
  onCancel,
  children,
}: FormFrameProps): ReactNode {
  return (
    <form
      onSubmit={form.submit}
      noValidate
      autoComplete="off"
      // A key held down must not confirm what its first press only previewed.
      onKeyDown={(event) => event.key === 'Enter' && event.repeat && event.preventDefault()}
    >
      <Stack gap="sm">
        {children}
        <Unplaced form={form} />
        <Group
          justify="flex-end"
          gap="xs"
          mt={4}
          style={{ flexDirection: 'row-reverse', justifyContent: 'flex-start' }}
        >
          <Button
            type="submit"
            color={dangerous ? 'red.9' : undefined}
            aria-busy={form.pending}
            opacity={form.pending ? 0.7 : 1}
          >
            {submitLabel ?? t('word.save')}
          </Button>
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              {t('word.cancel')}
            </Button>
          )}
        </Group>
      </Stack>
    </form>
  );
}

/** It renders after the fields, which by then have taken their own refusals. */
export function Unplaced({ form }: { form: FormState }): ReactNode {
  const sentences = [...new Set(form.unplaced())];
  return (
    sentences.length > 0 && (
      <Alert color="red" py="xs">
        {sentences.join(' ')}
      </Alert>
    )
  );
}

export interface DialogProps {
  onClose: () => void;
}

/** A form in a dialog, open for as long as it is rendered. Mark its first input `data-autofocus`. */
export function FormDialog({
  title,
  size,
  onClose,
  ...frame
}: Omit<FormFrameProps, 'onCancel'> & DialogProps & { title: string; size?: string }): ReactNode {
  useFocusReturn();
  return (
    <Modal opened title={title} size={size} onClose={onClose}>
      <FormFrame {...frame} onCancel={onClose} />
    </Modal>
  );
}

export interface DialogButtonProps {
  label: string;
  icon?: ReactNode;
  primary?: boolean;
  size?: 'xs' | 'sm' | 'compact-xs';
  children: (close: () => void) => ReactNode;
}

/** A button and the dialog that it opens. The dialog starts afresh each time. */
export function DialogButton({
  label,
  icon,
  primary,
  size,
  children,
}: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        variant={primary ? 'filled' : 'default'}
        size={size}
        leftSection={icon}
        onClick={() => setOpen(true)}
      >
        {label}
      </Button>
      {open && children(() => setOpen(false))}
    </>
  );
}
