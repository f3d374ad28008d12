import { createSketcher, fitProjection, slackOf } from '@kdd/compute';
import type { IntegerRows, SketchedRows, Sketching } from '@kdd/compute';
import { sum, type IdRange, type Job, type RunContext } from '@kdd/core';
import { runSteps } from '../shared/steps.js';
import { createRows, rangesOf } from './rows.js';

// A sketch is a row's projection on a few directions, scaled so that it stretches nothing. Poor directions therefore
// cost time, but never a neighbour.

const DIRECTIONS = 64;
const NARROWEST_SKETCHED = 2 * DIRECTIONS;
const FEWEST_SKETCHED = 512;

/** Rows that are narrow, few or without leading directions serve as their own sketches. */
export async function sketchRows(rows: IntegerRows, context: RunContext): Promise<SketchedRows> {
  const size = rows.squares.length;
  const unsketched = { rows, sketches: rows, slack: 0 };
  if (rows.width < NARROWEST_SKETCHED || size < FEWEST_SKETCHED) return unsketched;
  const projection = await runSteps(fitProjection(rows, DIRECTIONS), size, context);
  const sketches = createRows(size, DIRECTIONS);
  const shared = { projection, rows, sketches };
  await context.parallel('Building the index', sketchJob, { shared, inputs: rangesOf(rows) });
  // Halfway from what any directions would keep of noise to keeping everything.
  const worthwhileShare = (DIRECTIONS / rows.width + 1) / 2;
  if (sum(sketches.squares) <= worthwhileShare * sum(rows.squares)) return unsketched;
  return { rows, sketches, slack: slackOf(projection) };
}

export const sketchJob: Job<Sketching, IdRange, void> = { name: 'blocked-scan-sketches', prepare: createSketcher };
