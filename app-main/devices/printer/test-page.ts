import type { PrinterSettings } from '#shared/device-settings.ts';
import { t } from '#shared/texts/index.ts';
import type { Slip } from '#shared/till/slip.ts';

/** As long as a receipt's code, so that a scanner which reads this one reads those too. */
const QR_CHARACTERS = 200;

/** Shows whether the profile suits the printer: its width, its code pages and its QR code. */
export function testPage(profile: PrinterSettings): Slip {
  const thaiWay =
    profile.thaiPage === null
      ? t('devices.latin-page.image')
      : t('devices.page-number', { page: profile.thaiPage });
  return [
    { kind: 'text', text: t('devices.test-page'), centred: true, bold: true, large: true },
    { kind: 'rule' },
    { kind: 'pair', label: t('devices.paper'), value: t(`devices.paper.${profile.paper}`) },
    { kind: 'text', text: t('devices.test-width') },
    { kind: 'rule' },
    {
      kind: 'pair',
      label: t('devices.latin-page'),
      value: t(`devices.latin-page.${profile.latinPage}`),
      bold: true,
    },
    { kind: 'text', text: t('devices.sample-accents') },
    { kind: 'text', text: t('devices.sample-rare-accents') },
    { kind: 'pair', label: t('devices.thai'), value: thaiWay, bold: true },
    { kind: 'text', text: t('devices.sample-thai') },
    { kind: 'text', text: t('devices.test-marks') },
    { kind: 'rule' },
    { kind: 'qr', text: ''.padEnd(QR_CHARACTERS, t('devices.sample-qr')) },
    { kind: 'text', text: t('devices.test-qr'), centred: true },
  ];
}
