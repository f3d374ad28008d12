import type { AnyFactory } from '@kdd/parameters';
import { AutomaticEvaluation, NoAutomaticEvaluation } from './automatic.js';

export * from './automatic.js';
export * from './evaluator.js';

export const evaluators: readonly AnyFactory[] = [AutomaticEvaluation, NoAutomaticEvaluation];
