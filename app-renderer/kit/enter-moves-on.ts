import type { KeyboardEvent } from 'react';

/** For a form's `onKeyDown`: Enter goes to the next input, and only from the last does it submit. */
export function enterMovesOn(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'Enter' || event.defaultPrevented) return;
  const inputs = [
    ...event.currentTarget.querySelectorAll<HTMLElement>(
      'input:not(:disabled, [type=hidden]), select:not(:disabled)',
    ),
  ];
  const index = inputs.findIndex((input) => input === event.target);
  const next = index < 0 ? undefined : inputs[index + 1];
  // A key held down must not run through the form and confirm it.
  if (next || event.repeat) event.preventDefault();
  next?.focus();
}
