import type { SignedInUser } from '#shared/access.ts';
import { formatsFor, type Formats } from '#shared/formats.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { adoptLabels } from '#shared/texts/index.ts';
import type { DocumentOf, TillDocument } from '#shared/till/documents.ts';
import type { TillSetup } from '#shared/till/setup.ts';
import type { Counter } from '#shared/till/slip-parts.ts';
import type { PrintOutcome, Slip } from '#shared/till/slip.ts';
import type { Identity } from '../identity.ts';
import type { Station } from '../station.ts';
import type { Journal } from './journal.ts';

/** What every use case of the till takes: an enrolled station, its settings and its user. */
export interface Till {
  station: Station;
  identity: Identity;
  journal: Journal;
  setup: TillSetup;
  formats: Formats;
  counter: Counter;
  user: SignedInUser;
}

export type Opening = DocumentOf<'shift-opened'>;

export interface Printout {
  /** Names its PDF. */
  name: string;
  slip: Slip;
  outcome: PrintOutcome;
}

export function tillOf(station: Station, user: SignedInUser): Till {
  const { identity, journal } = station;
  const setup = station.store.get('setup');
  if (!identity || !journal) throw refuse('station.not-enrolled');
  if (!setup) throw refuse('till.not-ready');
  const { institution } = setup;
  adoptLabels(institution);
  return {
    station,
    identity,
    journal,
    setup,
    user,
    formats: formatsFor(institution),
    counter: { institution, tillName: identity.workstation.name, footer: setup.receiptFooter },
  };
}

export function openShiftOf(journal: Journal): Opening | undefined {
  const opening = journal.last('shift-opened');
  return opening && (journal.last('shift-closed')?.seq ?? 0) < opening.seq ? opening : undefined;
}

/** The open shift, which must be the user's own: a drawer has one keeper. */
export function ownShift({ journal, user }: Till): Opening {
  const shift = openShiftOf(journal);
  if (!shift) throw refuse('till.no-shift');
  if (shift.user.id !== user.id) throw refuse('till.shift-is-open', { name: shift.user.name });
  return shift;
}

export function assertNotQuarantined({ station }: Till): void {
  if (station.store.get('revoked')) throw refuse('workstation.revoked');
  if (station.store.get('quarantined')) throw refuse('till.quarantined');
}

/** Who, when and in which shift: what every document begins with. */
export function stamp(
  { station, formats, user }: Till,
  shiftId: string,
  id = newId(),
): Pick<TillDocument, 'id' | 'shiftId' | 'at' | 'date' | 'user'> {
  const now = station.clock();
  return {
    id,
    shiftId,
    at: now.toISOString(),
    date: formats.dayOf(now),
    user: { id: user.id, name: user.name },
  };
}

/** The order is fixed: the document is in the journal already, then it prints, then it is sent. */
export async function printAndSend(
  { station }: Till,
  name: string,
  slip: Slip,
  openDrawer = false,
): Promise<Printout> {
  station.lastPrintout = { name, slip };
  const outcome = await station.devices.print(slip, { openDrawer });
  station.sync.soon();
  return { name, slip, outcome };
}
