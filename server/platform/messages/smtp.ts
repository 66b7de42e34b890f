import { messageOf } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { propertyOf } from '../database/connector.ts';
import { CARRIER_TIMEOUT_MILLISECONDS, type Carrier, type Handover } from './carrier.ts';
import type { EmailSettings } from './settings.ts';

const USUAL_PORTS = { starttls: 587, tls: 465, none: 25 };

export async function smtpCarrier(settings: EmailSettings, senderName: string): Promise<Carrier> {
  const { createTransport } = await import('nodemailer');
  const { host, security, user, password, authority } = settings;
  const sender = settings.sender ?? '';
  const transport = createTransport({
    pool: true,
    maxConnections: 1,
    // The outbox decides about a second try.
    maxRequeues: 0,
    host: host ?? '',
    port: settings.port ?? USUAL_PORTS[security],
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    tls: authority ? { ca: authority } : undefined,
    auth: user ? { user, pass: password ?? '' } : undefined,
    connectionTimeout: CARRIER_TIMEOUT_MILLISECONDS,
    greetingTimeout: CARRIER_TIMEOUT_MILLISECONDS,
    socketTimeout: CARRIER_TIMEOUT_MILLISECONDS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return {
    close: () => transport.close(),
    send: (message, attachment) =>
      transport
        .sendMail({
          // The same on every try, so that a mailbox can drop a second copy.
          messageId: `<${message.id}@${sender.split('@')[1]}>`,
          from: { name: senderName, address: sender },
          to: { name: message.name, address: message.address },
          subject: message.subject ?? '',
          text: message.body,
          headers: { 'Auto-Submitted': 'auto-generated' },
          attachments: attachment && [
            {
              filename: attachment.name,
              contentType: attachment.type,
              content: Buffer.from(attachment.base64, 'base64'),
            },
          ],
        })
        .then((): Handover => ({ outcome: 'accepted', gatewayId: null }), handoverOf),
  };
}

/** In RFC 5321, a 4xx reply is transient and a 5xx is permanent. 421 closes the whole service. */
function handoverOf(error: unknown): Handover {
  const reason = messageOf(error);
  const reply = Number(propertyOf(error, 'responseCode'));
  const command = propertyOf(error, 'command');
  if ((command === 'RCPT TO' || command === 'DATA') && reply >= 400 && reply !== 421)
    return {
      outcome: reply >= 500 ? 'rejected' : 'deferred',
      problem: t('messages.mail-refused', { reason }),
    };
  return { outcome: 'channel-down', problem: t(`messages.${causeOf(error, reason)}`, { reason }) };
}

function causeOf(
  error: unknown,
  reason: string,
): 'mail-login' | 'mail-certificate' | 'mail-encryption' | 'mail-refused' | 'unreachable' {
  if (propertyOf(error, 'code') === 'EAUTH') return 'mail-login';
  if (/certificate/i.test(reason)) return 'mail-certificate';
  if (/STARTTLS|SSL routines/.test(reason)) return 'mail-encryption';
  return propertyOf(error, 'responseCode') ? 'mail-refused' : 'unreachable';
}
