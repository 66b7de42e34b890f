import type { Module } from '#platform/module.ts';

export const feesModule: Module = { name: 'fees', migrations: [], permissions: {} };
