import type { Module } from '../module.ts';

export const messagesModule: Module = { name: 'messages', migrations: [], permissions: {} };

export const messagesRouters = {};
