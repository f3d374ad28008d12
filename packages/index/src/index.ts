import type { AnyFactory } from '@kdd/parameters';

export const indexComponents: readonly AnyFactory[] = [];
export * from './jobs.js';
