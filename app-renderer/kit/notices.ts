import { notifications } from '@mantine/notifications';
import { sentenceOf } from './api.ts';

export function announce(message: string): void {
  notifications.show({ message, color: 'brand' });
}

export function announceFailure(error: unknown): void {
  notifications.show({ message: sentenceOf(error), color: 'red', autoClose: 10_000 });
}
