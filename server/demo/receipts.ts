import type { Demo } from './demo.ts';

export async function takeReceipts(_demo: Demo): Promise<void> {}
