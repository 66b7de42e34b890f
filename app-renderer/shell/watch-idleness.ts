const INPUTS = ['keydown', 'pointerdown', 'pointermove', 'wheel'] as const;
const CHECK_EVERY_MILLISECONDS = 1000;
const REPORT_EVERY_MILLISECONDS = 15_000;

/**
 * Calls `onIdle` when the user has touched no tab of this site for so long, and returns what stops
 * the watch. Only a person's input counts: a screen that refreshes itself keeps nothing open.
 */
export function watchIdleness(
  limitMilliseconds: number,
  onIdle: () => void,
  report: (agoMilliseconds: number) => void,
): () => void {
  const stop = new AbortController();
  const tabs = new BroadcastChannel('activity');
  let touchedAt = Date.now();
  let reportedAt = -Infinity;
  let unreported = true;

  function check(): void {
    const now = Date.now();
    // A clock that is set back must not put the lock off.
    touchedAt = Math.min(touchedAt, now);
    if (now - touchedAt >= limitMilliseconds) {
      stop.abort();
      onIdle();
    } else if (unreported && Math.abs(now - reportedAt) >= REPORT_EVERY_MILLISECONDS) {
      [unreported, reportedAt] = [false, now];
      tabs.postMessage(touchedAt);
      report(now - touchedAt);
    }
  }

  function onInput(): void {
    // After the machine has slept, the first key finds the time already up.
    if (Date.now() - touchedAt < limitMilliseconds) [touchedAt, unreported] = [Date.now(), true];
    check();
  }

  const timer = setInterval(check, CHECK_EVERY_MILLISECONDS);
  const options = { capture: true, passive: true, signal: stop.signal };
  for (const input of INPUTS) window.addEventListener(input, onInput, options);
  tabs.addEventListener('message', ({ data }) => (touchedAt = Math.max(touchedAt, Number(data))));
  stop.signal.addEventListener('abort', () => {
    clearInterval(timer);
    tabs.close();
  });
  return () => stop.abort();
}
