import { useEffect, useState } from 'react';

/** For a dialog that closes by unmounting: the focus goes back, unless the screen has placed it. */
export function useFocusReturn(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    },
    [opener],
  );
}
