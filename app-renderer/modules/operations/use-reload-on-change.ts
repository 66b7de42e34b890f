import { useEffect, useRef } from 'react';
import { refreshAll } from '#kit/api.ts';

/** Reloads the screen's lists when a figure that is being polled changes. */
export function useReloadOnChange(figure: unknown): void {
  const text = figure === undefined ? undefined : JSON.stringify(figure);
  const last = useRef(text);
  useEffect(() => {
    if (last.current !== undefined && last.current !== text) refreshAll();
    last.current = text;
  }, [text]);
}
