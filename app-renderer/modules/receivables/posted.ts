import { announce } from '#kit/notices.ts';
import { t } from '#shared/texts/index.ts';

/** What a dialog does once its document is posted: says the number, and closes. */
export function whenPosted(onClose: () => void): (document: { number: string }) => void {
  return ({ number }) => {
    announce(t('receivables.posted', { number }));
    onClose();
  };
}
