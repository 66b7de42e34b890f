import {
  IconAlertTriangle,
  IconBuildingBank,
  IconCashRegister,
  IconChartHistogram,
  IconClockDollar,
  IconDeviceDesktopAnalytics,
  IconQrcode,
  IconReceipt,
} from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const office = { permission: 'cashiering.view', help: 'supervisor' } as const;
const listed = { ...office, menu: 'menu.cash-office' } as const;

export const cashieringScreens: ScreenModule = {
  screens: [
    {
      path: '/till',
      title: 'till.title',
      menu: 'menu.till',
      icon: IconCashRegister,
      permission: ['till.operate', 'till.supervise'],
      needsWorkstation: true,
      help: 'cashier',
      desk: 45,
      load: async () => (await import('./till/till-screen.tsx')).TillScreen,
    },
    {
      path: '/verify',
      title: 'cashiering.verify',
      menu: 'menu.till',
      icon: IconQrcode,
      permission: ['till.operate', 'cashiering.view'],
      help: 'cashier',
      load: async () => (await import('./verify-screen.tsx')).VerifyScreen,
    },
    {
      ...listed,
      path: '/tills',
      title: 'cashiering.tills',
      icon: IconDeviceDesktopAnalytics,
      desk: 42,
      deskPermission: 'till.supervise',
      load: async () => (await import('./tills-screen.tsx')).TillsScreen,
    },
    {
      ...listed,
      path: '/receipts',
      title: 'field.receipts',
      icon: IconReceipt,
      report: 'receipts',
    },
    {
      ...listed,
      path: '/shifts',
      title: 'cashiering.shifts',
      icon: IconClockDollar,
      report: 'shifts',
    },
    {
      ...listed,
      path: '/exceptions',
      title: 'cashiering.exceptions',
      icon: IconAlertTriangle,
      load: async () => (await import('./exceptions.tsx')).ExceptionsScreen,
    },
    {
      ...listed,
      path: '/bankings',
      title: 'cashiering.bankings',
      icon: IconBuildingBank,
      load: async () => (await import('./bankings-screen.tsx')).BankingsScreen,
    },
    {
      ...listed,
      path: '/collections',
      title: 'cashiering.collections',
      icon: IconChartHistogram,
      report: 'collections',
    },
    {
      ...office,
      path: '/receipt/$id',
      title: 'record.receipt',
      load: async () => (await import('./receipt-page.tsx')).ReceiptPage,
    },
    {
      ...office,
      path: '/shift/$id',
      title: 'record.shift',
      load: async () => (await import('./shift-page.tsx')).ShiftPage,
    },
    {
      ...office,
      path: '/banking/$id',
      title: 'record.banking',
      load: async () => (await import('./banking-page.tsx')).BankingPage,
    },
  ],
};
