import { Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { useRef, useState, type ReactNode } from 'react';
import type { DialogProps } from '#kit/form.tsx';
import { t, type TextKey } from '#shared/texts/index.ts';

/** Shows what will not be shown again. Only its button closes it, so that no stray key loses it. */
export function SecretDialog({
  title,
  advice,
  secret,
  onClose,
}: DialogProps & { title: string; advice: string; secret: string }): ReactNode {
  const block = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState<TextKey>();
  function copy(): void {
    if (block.current) getSelection()?.selectAllChildren(block.current);
    // The newer clipboard call is missing from a page that came without TLS.
    setOutcome(document.execCommand('copy') ? 'secret.copied' : 'secret.select-to-copy');
  }
  return (
    <Modal
      opened
      size="lg"
      title={title}
      withCloseButton={false}
      closeOnEscape={false}
      onClose={onClose}
    >
      <Stack gap="sm">
        <Text size="sm">{advice}</Text>
        <Code ref={block} block fz="md" ta="center">
          {secret}
        </Code>
        <Group justify="flex-end" gap="xs">
          <Text size="sm" c="dimmed" role="status">
            {outcome && t(outcome)}
          </Text>
          <Button variant="default" data-autofocus onClick={copy}>
            {t('secret.copy')}
          </Button>
          <Button onClick={onClose}>{t('word.done')}</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
