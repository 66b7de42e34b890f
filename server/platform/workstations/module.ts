import type { Module } from '../module.ts';
import { workstationsRouter } from './router.ts';

export const workstationsModule: Module = {
  name: 'workstations',
  migrations: [],
  permissions: { 'workstations.manage': [] },
};

export const workstationsRouters = { workstations: workstationsRouter };
