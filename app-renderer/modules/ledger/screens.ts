import { IconListTree, IconScale } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const ledger = { menu: 'menu.ledger', permission: 'ledger.view', help: 'accountant' } as const;

export const ledgerScreens: ScreenModule = {
  screens: [
    {
      ...ledger,
      path: '/trial-balance',
      title: 'ledger.trial-balance',
      icon: IconScale,
      desk: 50,
      report: 'trial-balance',
    },
    { ...ledger, path: '/accounts', title: 'ledger.chart', icon: IconListTree, list: 'accounts' },
  ],
};
