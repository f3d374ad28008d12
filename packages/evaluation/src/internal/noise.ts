import type { ClusteringResult, Evaluation, Logger } from '@kdd/core';
import { option, type Option } from '@kdd/parameters';
import * as z from 'zod';
import { noiseShareOf, type NoiseHandling } from './partition.js';

const POLICIES: Readonly<Record<NoiseHandling, string>> = {
  TREAT_NOISE_AS_SINGLETONS: 'each row of noise is a cluster of its own',
  MERGE_NOISE: 'noise is one cluster',
  IGNORE_NOISE: 'noise is no cluster',
};

export const noiseHandlingOption = (prefix: string): Option<z.ZodType<NoiseHandling, NoiseHandling | undefined>> =>
  option(
    `${prefix}.noisehandling`,
    z.enum(['TREAT_NOISE_AS_SINGLETONS', 'MERGE_NOISE', 'IGNORE_NOISE']).default('TREAT_NOISE_AS_SINGLETONS'),
    'Whether each row of noise is a cluster of its own, all noise is one cluster, or noise is left out.',
  );

export const noPenaltyOption = (prefix: string): Option<z.ZodDefault<z.ZodBoolean>> =>
  option(
    `${prefix}.no-penalize-noise`,
    z.boolean().default(false),
    'With IGNORE_NOISE, do not multiply the score by the share of the rows that are not noise.',
  );

/** The share of noise, to stand beside a score, and a note on how it was treated. Nothing if there is none. */
export function reportNoise(
  title: string,
  { result, noiseHandling }: { readonly result: ClusteringResult; readonly noiseHandling: NoiseHandling },
  { note }: Logger,
): Evaluation {
  const noiseShare = noiseShareOf(result);
  if (noiseShare === 0) return {};
  note(`For ${title}, ${POLICIES[noiseHandling]}.`);
  return { noiseShare };
}
