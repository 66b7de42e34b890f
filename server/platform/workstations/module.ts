import type { Module } from '../module.ts';
import { addressSettings } from './addresses.ts';
import { migrations } from './migrations.ts';
import { workstationsRouter } from './router.ts';
import { workstationList } from './workstation-list.ts';

export const workstationsModule: Module = {
  name: 'workstations',
  migrations,
  permissions: { 'workstations.manage': [] },
  reports: [workstationList],
  settings: [addressSettings],
};

export const workstationsRouters = { workstations: workstationsRouter };
