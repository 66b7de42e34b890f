import type { Module } from '#platform/module.ts';

export const cashieringModule: Module = { name: 'cashiering', migrations: [], permissions: {} };
