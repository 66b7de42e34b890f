import type { Route } from '../http/route.ts';
import type { Module } from '../module.ts';

const health: Route = {
  method: 'GET',
  url: '/health',
  access: 'public',
  async answer({ platform }) {
    await platform.database.reader.selectFrom('migrations').select('name').limit(1).execute();
    return { status: 'ok' };
  },
};

export const operationsModule: Module = {
  name: 'operations',
  migrations: [],
  permissions: {},
  routes: [health],
};

export const operationsRouters = {};
