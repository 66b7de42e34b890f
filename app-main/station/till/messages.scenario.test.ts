import { expect, test } from 'vitest';
import { chargePayer } from '#modules/receivables/index.ts';
import { openRegistry } from '#modules/students/testing/registry.ts';
import { openPostRoom } from '#platform/messages/testing/post-room.ts';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openPayPoint } from '../testing/pay-point.ts';

test('a receipt and a demand letter reach the payer once, and a bad number stops neither', async () => {
  const point = await openPayPoint();
  const office = await openRegistry(point.office);
  const room = await openPostRoom(office);
  const amina = await office.admit(
    { name: 'Amina', phone: '0712000001' },
    { guardians: [{ name: 'Mama Amina', phone: '0722000009', email: 'mama@home.example' }] },
  );
  const baraka = await office.admit({ name: 'Baraka', phone: '07120' });
  const voteHeadId = (await office.api.lookups.get({ lookup: 'vote-heads', id: 'T-TUITION' })).id;
  await office.run((work) =>
    chargePayer(work, {
      payerId: amina.payerId,
      kind: 'invoice',
      date: '2026-02-01',
      dueOn: '2026-02-15',
      narration: 'Term 1',
      lines: [{ voteHeadId, amount: amount('20,000') }],
    }),
  );
  const desk = await point.openDesk();
  const first = await desk.pay(amina.payerId, '1,000');
  await desk.sync();
  expect(await room.outbox()).toEqual([]);

  await room.configure('message-receipt', { bySms: true });
  await room.configure('message-demand-letter', {
    byEmail: true,
    subject: '{name} owes {overdue}',
  });
  const { cable } = desk;
  desk.cable = async (url, request) => (await cable(url, request)) && cable(url, request);
  await desk.pay(amina.payerId, '4,000');
  await desk.pay(baraka.payerId, '500');
  await desk.sync();
  await office.api.receivables.issueLetter({ payerId: amina.payerId, dueOn: '2026-03-24' });
  await room.send();

  expect(await point.exceptions()).toEqual([]);
  expect(await room.outbox()).toEqual([
    '+254712000001 sent',
    expect.stringMatching(/^07120 failed: .*not a mobile number/),
    'mama@home.example sent',
  ]);
  expect(room.sms.sent.map(({ message }) => message)).toEqual([
    'Test College: received KES 4,000.00 for ICT/0001/2026 on 10/03/2026, receipt T1-000002. Balance: KES 15,000.00.',
  ]);
  const [{ subject, attachments }] = room.mail.mails;
  expect(subject).toBe('Amina owes KES 15,000.00');
  expect(
    textOfPdf({
      name: 'letter.pdf',
      type: attachments[0].contentType,
      base64: attachments[0].content.toString('base64'),
    }),
  ).toContain('24/03/2026');

  const { sendReceipt } = point.supervisor.cashiering;
  await expect(
    sendReceipt({ id: first.id, channel: 'email', address: 'nobody' }),
  ).rejects.toBeRefusal('messages.not-address.email', 'address');
  await sendReceipt({ id: first.id, channel: 'email', address: 'aunt@home.example' });
  await room.send();
  expect(room.mail.mails[1]).toMatchObject({
    recipients: ['aunt@home.example'],
    text: expect.stringContaining('KES 1,000.00'),
  });

  await room.configure('message-cancelled-receipt', { bySms: true });
  await desk.till.cancel.mutate({
    receiptId: first.id,
    reason: 'Wrong payer',
    supervisor: { login: 'supervisor', password: PASSWORD },
  });
  await desk.sync();
  await room.send();
  expect(room.sms.sent.at(-1)?.message).toContain(
    'T1-000001 for KES 1,000.00 was cancelled. Balance: KES 16,000.00',
  );
  await expect(sendReceipt({ id: first.id, channel: 'sms' })).rejects.toBeRefusal(
    'messages.receipt-not-standing',
  );
});
