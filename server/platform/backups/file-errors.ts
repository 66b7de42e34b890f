import { messageOf, refuse } from '#shared/refusal.ts';
import { isTextKey, t } from '#shared/texts/index.ts';
import { propertyOf } from '../database/connector.ts';

/** Turns the file system's error into a refusal that names the file, and lets any other pass. */
export function unwritable(error: unknown, file: string, field?: string): unknown {
  if (!propertyOf(error, 'syscall')) return error;
  return refuse('backup.unwritable', { file, reason: reasonOf(error) }, field);
}

export function unreadable(error: unknown, file: string): unknown {
  return refuse('backup.unreadable', { file, reason: reasonOf(error) });
}

function reasonOf(error: unknown): string {
  const key = `file-error.${String(propertyOf(error, 'code'))}`;
  return isTextKey(key) ? t(key) : messageOf(error);
}
