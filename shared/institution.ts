import type { CountryCode } from './countries.ts';

export interface Institution {
  name: string;
  country: CountryCode;
  timeZone: string;
  yearStartMonth: number;
  address: string | null;
  phone: string | null;
  email: string | null;
  taxNumber: string | null;
  logoFileId: string | null;
  /** Optional modules that this institution does not use. */
  modulesOff: string[];
  /** The institution's own wording of labels, by their keys in the catalogue. */
  labels?: Record<string, string>;
}
