import type { Module } from '#platform/module.ts';
import { migrations } from './migrations.ts';

export const peopleModule: Module = {
  name: 'people',
  recordKinds: ['person', 'guardian', 'card'],
  migrations,
  permissions: {},
};
