import { Button, Kbd } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import type { ReactNode } from 'react';

/** An action with its key shown. The key works in any input and on any keyboard layout. */
export function KeyButton({
  keys,
  label,
  onPress,
}: {
  keys: string;
  label: string;
  onPress: () => void;
}): ReactNode {
  function press(event: KeyboardEvent): void {
    if (!event.repeat && !document.querySelector('[role=dialog]')) onPress();
  }
  useHotkeys([[keys.replace(/\+([A-Z])$/, '+Key$1'), press, { usePhysicalKeys: true }]], []);
  return (
    <Button
      size="compact-sm"
      h={30}
      px={7}
      fz="xs"
      variant="default"
      tabIndex={-1}
      aria-keyshortcuts={keys}
      leftSection={<Kbd size="xs">{keys}</Kbd>}
      styles={{ section: { marginInlineEnd: 5 } }}
      onClick={onPress}
    >
      {label}
    </Button>
  );
}
