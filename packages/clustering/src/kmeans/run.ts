import {
  NOISE,
  sharedFloat64,
  sharedInt32,
  type DenseColumn,
  type Random,
  type RunContext,
  type SparseColumn,
} from '@kdd/core';
import { ClusterSums, MOVE_LENGTH } from './cluster-sums.js';
import { centreMetric, createGauge, type CentreMetric } from './gauges/index.js';
import { Probe, type CentreProbe } from './probe.js';
import type { Problem, Rows } from './problem.js';

/** One run of k-means, as a variant sees it. The arrays stay the same objects; change them through the methods only. Every member can be destructured. */
export interface KMeansRun {
  readonly rows: DenseColumn | SparseColumn;
  readonly k: number;
  readonly centres: readonly Float64Array[];
  /** Per row; −1 before the first pass. */
  readonly clusterOf: Int32Array;
  readonly sizes: Int32Array;
  /** At least how far each centre has moved since the pass before. */
  readonly drift: Float64Array;
  /** Compares rows with the centres. If kept in a variable, it sees changed centres from the next row or pass on. */
  readonly probe: CentreProbe;
  /** This run's own random stream. */
  readonly random: Random;
  /** A whole pass: moves each row to the cluster that `choose` returns. Gives the number of rows that moved. */
  assignEach(choose: (id: number, own: number) => number): Promise<number>;
  /** Puts a row into a cluster, or with −1 into none. The centres stay until they are updated. */
  move(id: number, cluster: number): void;
  /** Makes each centre the mean of its rows; one without rows stays. Only the clusters that changed cost time. */
  updateMeans(): void;
  setCentre(cluster: number, vector: Float64Array): void;
}

/** What sets a variant of k-means apart. */
export interface KMeansStep {
  /** One assignment pass. Gives the number of rows that moved; 0 ends the run. */
  assign(): number | Promise<number>;
  /** Runs between two passes, in place of `updateMeans`. */
  update?(): void | Promise<void>;
  /** Asked after each pass: whether to stop although rows still move. */
  hasStalled?(): boolean;
  /** Runs once, after the last pass. */
  finish?(): void | Promise<void>;
}

export class Run implements KMeansRun {
  readonly rows: Rows;
  readonly k: number;
  readonly centres: readonly Float64Array[];
  readonly clusterOf: Int32Array;
  readonly sizes: Int32Array;
  readonly drift: Float64Array;
  /** Rises with each change of a centre, so that every thread's probe can catch up. */
  readonly versions: Int32Array;
  readonly metric: CentreMetric;
  /** Set by a variant that finds noise. */
  noiseBeyond?: number;
  private readonly sums: ClusterSums;
  private readonly outdated: Uint8Array;
  private readonly scratch: Float64Array;
  private readonly sessions: { close(): void }[] = [];
  private ownProbe?: Probe;
  private ownRandom?: Random;
  private probeIsCurrent = false;

  constructor(
    readonly problem: Problem,
    start: readonly Float64Array[],
    readonly context: RunContext,
  ) {
    const { rows, k } = problem;
    const { dimensions } = rows;
    const table = sharedFloat64(k * dimensions);
    start.forEach((vector, cluster) => table.set(vector, cluster * dimensions));
    this.rows = rows;
    this.k = k;
    this.centres = start.map((_, cluster) => table.subarray(cluster * dimensions, (cluster + 1) * dimensions));
    this.clusterOf = sharedInt32(rows.size).fill(NOISE);
    this.sizes = new Int32Array(k);
    this.drift = sharedFloat64(k);
    this.versions = sharedInt32(k);
    this.metric = centreMetric(problem);
    this.sums = this.keep(new ClusterSums(problem));
    this.outdated = new Uint8Array(k);
    this.scratch = new Float64Array(dimensions);
  }

  get probe(): Probe {
    const probe = this.ownProbe ?? this.openProbe({ withBounds: false });
    if (!this.probeIsCurrent) probe.refresh();
    this.probeIsCurrent = true;
    return probe;
  }

  /** A variant that has a use for the gauge's bounds calls this first of all. */
  openProbe({ withBounds }: { readonly withBounds: boolean }): Probe {
    // A thread opens a gauge for each kind of pass.
    const place = { seats: 3 * this.context.threads };
    return (this.ownProbe ??= new Probe(createGauge(this.problem, this.centres, { place, withBounds }), this.versions));
  }

  get random(): Random {
    return (this.ownRandom ??= this.context.random('variant'));
  }

  readonly assignEach = async (choose: (id: number, own: number) => number): Promise<number> => {
    let moved = 0;
    await this.context.forEach('Assigning rows', this.rows.size, (id) => {
      if (!this.probeIsCurrent) this.probe.refresh();
      const own = this.clusterOf[id];
      const cluster = choose(id, own);
      if (cluster !== own) moved++;
      this.move(id, cluster);
    });
    return moved;
  };

  readonly move = (id: number, cluster: number): void => {
    const own = this.clusterOf[id];
    if (own === cluster) return;
    if (!(Number.isInteger(cluster) && cluster >= NOISE && cluster < this.k)) {
      throw new RangeError(`There is no cluster ${cluster}: they go from 0 to ${this.k - 1}.`);
    }
    this.clusterOf[id] = cluster;
    this.count(own, -1);
    this.count(cluster, 1);
    this.sums.add(id, own, -1);
    this.sums.add(id, cluster, 1);
  };

  /** Catches up with moves that are in `clusterOf` already, and returns their number. */
  async follow(moves: Int32Array): Promise<number> {
    this.countAll(moves);
    await this.sums.follow(moves, this.context);
    return moves.length / MOVE_LENGTH;
  }

  readonly updateMeans = (): void => {
    for (let cluster = 0; cluster < this.k; cluster++) {
      if (this.outdated[cluster] && this.sizes[cluster] > 0) {
        this.setCentre(cluster, this.sums.meanOf(cluster, this.scratch));
      }
      this.outdated[cluster] = 0;
    }
  };

  readonly setCentre = (cluster: number, vector: Float64Array): void => {
    this.drift[cluster] += this.metric.atMost(this.centres[cluster], vector);
    this.centres[cluster].set(vector);
    this.versions[cluster]++;
    this.probeIsCurrent = false;
  };

  /** Keeps a job open until the run is closed. */
  keep<Session extends { close(): void }>(session: Session): Session {
    this.sessions.push(session);
    return session;
  }

  close(): void {
    for (const session of this.sessions) session.close();
  }

  private countAll(moves: Int32Array): void {
    for (let at = 0; at < moves.length; at += MOVE_LENGTH) {
      this.count(moves[at + 1], -1);
      this.count(moves[at + 2], 1);
    }
  }

  private count(cluster: number, sign: 1 | -1): void {
    if (cluster === NOISE) return;
    this.sizes[cluster] += sign;
    this.outdated[cluster] = 1;
  }
}
