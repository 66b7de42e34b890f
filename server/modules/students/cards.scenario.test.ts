import { expect, test } from 'vitest';
import { openPayPoint } from '#main/station/testing/pay-point.ts';
import { openRegistry } from './testing/registry.ts';

async function openCounters() {
  const payPoint = await openPayPoint();
  const registry = await openRegistry(payPoint.office);
  const desk = await payPoint.openDesk();
  /** Whom the till finds for a card, from its own copy and with the cable out. */
  async function atTill(typed) {
    await desk.plugIn();
    desk.unplug();
    const { accounts } = await desk.till.find.mutate({ typed });
    return accounts.map(({ name }) => name);
  }
  return { registry, students: registry.students, atTill };
}

test('a lost card is refused at the till, and its replacement works', async () => {
  const { registry, students, atTill } = await openCounters();
  const { id, number } = await registry.admit('Amina Kamau');
  const [lostId, sameId] = await Promise.all([
    students.issueCard({ id }),
    students.issueCard({ id }),
  ]);
  expect(sameId).toBe(lostId);
  const [lost] = (await students.get({ id })).cards;
  expect(await atTill(lost.serial)).toEqual(['Amina Kamau']);

  const freshId = await students.replaceCard({ id: lostId, reason: 'Lost on the bus' });
  const fresh = (await students.get({ id })).cards.find((card) => card.id === freshId);
  await expect(atTill(lost.serial)).rejects.toThrow(/blocked/);
  expect(await atTill(fresh.serial)).toEqual(['Amina Kamau']);
  expect(await atTill(number)).toEqual(['Amina Kamau']);
  expect(await students.findByScan({ read: lost.serial })).toEqual({
    id,
    blockedSerial: lost.serial,
  });
  expect(await registry.history(id)).toContain(`Card blocked Card ${lost.serial}: Blocked, Reason`);
  expect(await registry.report('student-cards', { blocked: true })).toMatchObject([
    { serial: lost.serial, reason: 'Lost on the bus' },
  ]);
  await expect(students.cardPdf({ id: lostId })).rejects.toBeRefusal('people.card-blocked');

  const unblock = () => students.setCardBlocked({ id: lostId, blocked: false, reason: 'Found' });
  await expect(unblock()).rejects.toBeRefusal('people.card-replaced');
  await expect(students.unlinkCard({ id: freshId })).rejects.toBeRefusal(
    'people.printed-card-stays',
  );
  await students.setCardBlocked({ id: freshId, blocked: true, reason: 'Never collected' });
  await unblock();
  expect(await atTill(lost.serial)).toEqual(['Amina Kamau']);
});

test('an RFID or stripe card has one holder, and can be handed to another', async () => {
  const { registry, students, atTill } = await openCounters();
  const [amina, brian] = [await registry.admit('Amina'), await registry.admit('Brian')];
  const link = ({ id }, read) => students.linkCard({ id, read });

  const cardId = await link(amina, '04:a1:3c:9f');
  await link(amina, ';00778812=2612?');
  expect(await atTill('04A13C9F')).toEqual(['Amina']);
  expect(await atTill('00778812')).toEqual(['Amina']);
  await expect(link(brian, '04A13C9F')).rejects.toBeRefusal('people.card-taken');
  await expect(link(brian, brian.number)).rejects.toBeRefusal('students.card-is-number');
  await expect(link(brian, '7')).rejects.toBeRefusal('people.not-a-card');

  await students.unlinkCard({ id: cardId });
  expect(await atTill('04A13C9F')).toEqual([]);
  const handedOn = await link(brian, '04A13C9F');
  expect(await atTill('04A13C9F')).toEqual(['Brian']);
  expect(await registry.history(amina.id)).toContain('Card unlinked Card 04A13C9F: Serial, Issued');

  await students.setCardBlocked({ id: handedOn, blocked: true, reason: 'Stolen' });
  await expect(atTill('04A13C9F')).rejects.toThrow(/blocked/);
  await expect(students.unlinkCard({ id: handedOn })).rejects.toBeRefusal('people.card-blocked');
  await expect(link(amina, '04A13C9F')).rejects.toBeRefusal('people.card-blocked');
});

test('a bank card is never linked, and its number is never repeated', async () => {
  const registry = await openRegistry();
  const { id } = await registry.admit('Amina');
  for (const read of [
    '4111111111111111',
    '4111 1111 1111 1111',
    '4111:1111:1111:1111',
    'X4111111111111111',
    '%B4111111111111111^DOE/JANE^2812101?',
  ]) {
    const refusal = await registry.students.linkCard({ id, read }).catch((error) => error);
    expect(refusal).toBeRefusal('people.bank-card');
    expect(refusal.message).not.toContain('4111');
  }
  expect(await registry.report('student-cards')).toEqual([]);
});
