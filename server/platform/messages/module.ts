import type { Module } from '../module.ts';
import { alertSettings, passOnAlert } from './alert-messages.ts';
import { deliveryReportRoutes } from './delivery-reports.ts';
import { dispatch } from './dispatch.ts';
import { outboxReport } from './outbox.ts';
import { messagesRouter } from './router.ts';
import { previewBulk, sendInBulk } from './send-in-bulk.ts';
import { emailSettings, smsSettings } from './settings.ts';
import { CHANNELS, migrations } from './tables.ts';

export const messagesModule: Module = {
  name: 'messages',
  recordKinds: ['message'],
  migrations,
  permissions: {
    'messages.view': ['bursar', 'accountant', 'registrar', 'supervisor', 'auditor'],
    'messages.send': ['bursar', 'registrar'],
  },
  hooks: { alertRaised: passOnAlert },
  chores: CHANNELS.map((channel) => ({
    name: `send-${channel}`,
    everySeconds: 2,
    run: (platform) => dispatch(platform, channel),
  })),
  reports: [outboxReport],
  routes: deliveryReportRoutes,
  settings: [emailSettings, smsSettings, alertSettings],
  tasks: [previewBulk, sendInBulk],
};

export const messagesRouters = { messages: messagesRouter };
