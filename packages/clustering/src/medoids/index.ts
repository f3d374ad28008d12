import type { AnyFactory } from '@kdd/parameters';
import { CLARA } from './clara.js';
import { FasterPAM, FastPAM1, PAM } from './pam.js';

export * from './clara.js';
export * from './pam.js';
export type { MedoidModel, MedoidsResult } from './result.js';

export const medoidComponents: readonly AnyFactory[] = [PAM, FastPAM1, FasterPAM, CLARA];
