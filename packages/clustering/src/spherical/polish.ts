import type { RoughMover } from '@kdd/compute';
import { positionsOfLargest, sum, type Random } from '@kdd/core';
import { FINE, ROUGH, settle, type Candidate } from './moves.js';
import { membersOf } from './rows.js';
import type { Sample } from './sample.js';

interface Workshop {
  readonly mover: RoughMover;
  readonly sample: Sample;
  readonly random: Random;
  readonly onPass: () => void;
}

const ANNEALING_PASSES = 20;
/** The shares of the rows that should move in the first and in the last pass of annealing. */
const FIRST_MOVING_SHARE = 0.33;
const LAST_MOVING_SHARE = 0.06;
/** Relocation ends after this many failures in a row. */
const PATIENCE = 2;

/**
 * Escapes a local optimum at s = 0 in two ways, and never returns a worse one. Annealing helps where clusters overlap,
 * as topics do; relocating whole clusters helps where they lie apart.
 */
export async function polish(clusterOf: Int32Array, workshop: Workshop): Promise<Candidate> {
  const { mover } = workshop;
  await mover.load(clusterOf);
  const settled = { clusterOf, objective: mover.objective() };
  const annealed = await anneal(workshop);
  return relocateClusters(annealed.objective > settled.objective ? annealed : settled, workshop);
}

/** The temperature is steered by how many rows move, so it needs no knowledge of the data's scale. */
async function anneal({ mover, sample, random, onPass }: Workshop): Promise<Candidate> {
  const { size } = sample.packed;
  let temperature = Math.abs(sum(await mover.margins())) / size / 2;
  for (let pass = 0; pass < ANNEALING_PASSES; pass++) {
    const wanted = FIRST_MOVING_SHARE + ((LAST_MOVING_SHARE - FIRST_MOVING_SHARE) * pass) / (ANNEALING_PASSES - 1);
    const moves = await mover.shake(temperature, random);
    onPass();
    temperature *= Math.min(2, Math.max(0.5, ((wanted * size) / moves) ** 0.7));
  }
  return settle(mover, sample.problem, { tolerance: FINE, onPass });
}

/** Dissolves the cluster that is missed least and founds it anew inside a loose one, for as long as that pays. */
async function relocateClusters(start: Candidate, workshop: Workshop): Promise<Candidate> {
  const { mover, sample, random, onPass } = workshop;
  const { problem } = sample;
  // A split starts slowly, and gains only a share of one cluster's part.
  const tolerance = ROUGH / Math.sqrt(problem.k);
  let best = start;
  for (let round = 0; round < problem.k; round++) {
    await mover.load(best.clusterOf);
    const members = membersOf(best.clusterOf, problem.k);
    const [spare] = positionsOfLargest(
      (await mover.margins()).map((margin) => -margin),
      1,
    );
    const hosts = loosest(members, mover.norms(), { sample, spare });
    let better = false;
    for (const host of hosts) {
      const trial = best.clusterOf.map((cluster) => (cluster === spare ? -1 : cluster));
      trial[members[host][random.int(members[host].length)]] = spare;
      await mover.load(trial);
      await mover.pass();
      const candidate = await settle(mover, problem, { tolerance, onPass });
      better = candidate.objective > best.objective * (1 + FINE);
      if (better) break;
    }
    if (!better) break;
    best = await settle(mover, problem, { tolerance: FINE, onPass });
  }
  return best;
}

/** The clusters most worth splitting: by how far their rows are from parallel, in all and per row. */
function loosest(
  members: readonly number[][],
  norms: Float64Array,
  { sample, spare }: { readonly sample: Sample; readonly spare: number },
): number[] {
  const lengths = members.map((ids) => sum(ids.map((id) => sample.problem.lengths[sample.ids[id]])));
  const canHost = (cluster: number): boolean => cluster !== spare && members[cluster].length > 1;
  const inAll = norms.map((norm, cluster) => (canHost(cluster) ? lengths[cluster] - norm : -1));
  const perRow = inAll.map((slack, cluster) => (canHost(cluster) ? slack / lengths[cluster] : -1));
  const hosts = new Set([...positionsOfLargest(perRow, 1), ...positionsOfLargest(inAll, PATIENCE)]);
  return [...hosts].filter(canHost).slice(0, PATIENCE);
}
