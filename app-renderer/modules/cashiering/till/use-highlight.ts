import { useState, type KeyboardEvent } from 'react';

/** The highlighted row of a short list under a search box, moved with the arrow keys. */
export function useHighlight(rows: number): {
  index: number;
  moveTo(index: number): void;
  onKeyDown(event: KeyboardEvent): void;
} {
  const [wanted, setWanted] = useState(0);
  const index = Math.max(0, Math.min(wanted, rows - 1));
  return {
    index,
    moveTo: setWanted,
    onKeyDown(event) {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      setWanted(index + step);
    },
  };
}
