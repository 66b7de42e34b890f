import type { Demo } from './demo.ts';

export async function billTerm(_demo: Demo): Promise<void> {}

export async function followUpFees(_demo: Demo): Promise<void> {}
