/** Resolves on Ctrl+C, on SIGTERM, or when the launcher that started this process is gone. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => resolve());
    process.channel?.unref();
  });
}
