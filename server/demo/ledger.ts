import type { Demo } from './demo.ts';

export async function postJournals(_demo: Demo): Promise<void> {}
