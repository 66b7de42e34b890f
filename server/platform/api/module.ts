import type { AnyRouter } from '@trpc/server';
import type { Module } from '../module.ts';
import { describeApi } from './describe-api.ts';
import { tokensReport } from './tokens.ts';

/** It takes the router as a function, because the router is made after the modules. */
export function apiModule(mountedRouter: () => AnyRouter): Module {
  return {
    name: 'api',
    migrations: [],
    permissions: { 'tokens.manage': [] },
    recordKinds: ['api-token'],
    hooks: { mountedRouter },
    reports: [tokensReport],
    routes: [
      {
        method: 'GET',
        url: '/api/openapi.json',
        access: 'signed-in',
        answer: async ({ platform, user }) => describeApi(platform, user?.grants ?? {}),
      },
    ],
  };
}
