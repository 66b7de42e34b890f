import type { Country } from '#shared/countries.ts';
import type { Channel } from './tables.ts';

export interface Contact {
  email: string | null;
  phone: string | null;
}

/** One mailbox, with nothing that a header would read as a second one or as a new line. */
const MAILBOX = /^[^\s\p{Cc}@,;:<>()[\]"\\]+@[\p{L}\p{N}][\p{L}\p{N}.-]*$/u;

/** The address in the form that its channel takes, or undefined when it cannot be one. */
export function addressFor(
  channel: Channel,
  written: string,
  country: Country,
): string | undefined {
  const trimmed = written.trim();
  if (channel === 'email')
    return trimmed.length <= 200 && MAILBOX.test(trimmed) ? trimmed : undefined;
  return internationalNumber(trimmed, country);
}

export function writtenAddress(channel: Channel, contact: Contact): string | null {
  return channel === 'email' ? contact.email : contact.phone;
}

/** A national number must have the length of the country's mobile numbers: nothing is guessed. */
function internationalNumber(
  written: string,
  { callingCode, mobileDigits }: Country,
): string | undefined {
  const compact = written.replace(/[\s().-]/g, '').replace(/^00/, '+');
  const own = new RegExp(`^(?:\\+?${callingCode})?0?([1-9]\\d{${mobileDigits - 1}})$`).exec(
    compact,
  );
  if (own) return `+${callingCode}${own[1]}`;
  const foreign = /^\+[1-9]\d{7,14}$/.test(compact) && !compact.startsWith(`+${callingCode}`);
  return foreign ? compact : undefined;
}
