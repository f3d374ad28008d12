import { mean, type Column } from '@kdd/core';
import type { QueryRequest } from '@kdd/database';
import { neighboursOf } from './costs.js';
import { canScreen } from './euclidean.js';
import { featuresOf, surveyOf, type Probe } from './survey.js';

// An index rules out what is well beyond a query's reach, and has to look at the rest. How many objects that is decides
// between a tree and a scan. It grows with the dimensions that the data fills, but not past the query's own cluster.

/** What lies within this many times the reach is taken to be looked at. */
const LOOSENESS = 1.8;
/** Trees do well on so few, whatever the data. */
const FEW_DIMENSIONS = 4;
/** With so many, the blocked scan finds the leading directions itself, and no tree gains much on it. */
const MANY_DIMENSIONS = 128;
/** So few lonely objects escape the probes, yet together they may cost more than all the others. */
const UNSEEN_SHARE = 0.005;
/** Counting is usually followed by a second pass, which links what it has found. */
const PASSES_OF_COUNTING = 2;

function probesFor(data: Column, { distance }: QueryRequest): readonly Probe[] {
  const isClear =
    featuresOf(data) <= FEW_DIMENSIONS ||
    (featuresOf(data) >= MANY_DIMENSIONS && data.type === 'dense' && canScreen(distance));
  return isClear ? [] : surveyOf(data, distance);
}

/** How many objects an index looks at for an average query. */
export function objectsVisited(data: Column, request: QueryRequest): number {
  const { distance, radius, bulk } = request;
  const k = neighboursOf(request);
  const probes = probesFor(data, request);
  if (probes.length === 0) return Math.min(data.size, k * LOOSENESS ** featuresOf(data));
  const visitedBy = (probe: Probe, reach: number): number => (reach === 0 ? 0 : probe.countWithin(LOOSENESS * reach));
  const forNearest = (probe: Probe): number => visitedBy(probe, probe.radiusOf(k));
  if (radius === undefined) return mean(probes.map(forNearest));
  const reach = distance.metric?.of(radius) ?? radius;
  if (!bulk) return mean(probes.map((probe) => visitedBy(probe, reach)));
  // Where far more than enough are in range, a search soon has them.
  const untilEnough = (probe: Probe): number => {
    const needed = Math.min(1, k / probe.countWithin(reach));
    return Math.min(Math.sqrt(needed) * forNearest(probe), needed * visitedBy(probe, reach));
  };
  return PASSES_OF_COUNTING * mean(probes.map(untilEnough)) + UNSEEN_SHARE * mean(probes.map(forNearest));
}

/** How many more objects pass for a query's neighbours if distances are off by this share of the data's extent. */
export function objectsMistaken(data: Column, request: QueryRequest, error: number): number {
  const mistaken = probesFor(data, request).map((probe) => {
    const reach = probe.radiusOf(neighboursOf(request));
    return probe.countWithin(reach + error * probe.extent) - probe.countWithin(reach);
  });
  return mistaken.length > 0 ? mean(mistaken) : 0;
}
