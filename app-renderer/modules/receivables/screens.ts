import { IconClockExclamation, IconWallet } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const page = { permission: 'receivables.view', help: 'bursar' } as const;
const inMenu = { ...page, menu: 'menu.fees' } as const;
const managed = { ...inMenu, permission: 'receivables.manage' } as const;

export const receivablesScreens: ScreenModule = {
  screens: [
    {
      ...inMenu,
      path: '/payers',
      title: 'receivables.payers',
      icon: IconWallet,
      report: 'payer-balances',
    },
    {
      ...inMenu,
      path: '/arrears',
      title: 'receivables.arrears',
      icon: IconClockExclamation,
      load: async () => (await import('./arrears.tsx')).Arrears,
    },
    { ...inMenu, path: '/vote-heads', title: 'receivables.vote-heads', list: 'vote-heads' },
    {
      ...inMenu,
      path: '/late-fee-rules',
      title: 'receivables.late-fee-rules',
      list: 'late-fee-rules',
    },
    {
      ...managed,
      path: '/challan-settings',
      title: 'receivables.challan-settings',
      settings: 'challan',
    },
    {
      ...managed,
      path: '/letter-wording',
      title: 'receivables.letter-settings',
      settings: 'demand-letter',
    },
    {
      ...page,
      path: '/payer/$id',
      title: 'record.payer',
      load: async () => (await import('./payer-page.tsx')).PayerPage,
    },
    {
      ...page,
      path: '/payer-document/$id',
      title: 'record.payer-document',
      load: async () => (await import('./document-page.tsx')).DocumentPage,
    },
  ],
};
