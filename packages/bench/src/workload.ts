/** What a program computed, in the fields of kdd's JSON result. */
export interface Answer {
  /** Per row its cluster, or −1 for noise. */
  readonly assignment?: readonly (number | null)[];
  readonly scores?: readonly number[];
  readonly objective?: number;
  readonly iterations?: number;
}

/** What a program says about one of its runs. */
export interface Output {
  readonly answer: Answer;
  /** Index plus algorithm. */
  readonly computeSeconds?: number;
  readonly loadSeconds?: number;
}

/** A program to time: kdd or a peer. */
export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  /** Changes to the environment; `undefined` removes a variable. */
  readonly env?: NodeJS.ProcessEnv;
  /** Present if the program is not installed: the command that installs it. */
  readonly installWith?: string;
  read(stdout: string): Output;
}

/** A contender's medians over its runs, and the highest of its memory peaks. */
export interface Measurement extends Output {
  readonly name: string;
  /** The process from start to exit. */
  readonly wholeSeconds: number;
  readonly peakMegabytes?: number;
}

/** A line of the report. Results that differ fail the benchmark; a missed target is only reported. */
export interface Finding {
  readonly text: string;
  readonly verdict?: 'met' | 'missed' | 'agree' | 'differ';
}

export interface Plan {
  /** kdd comes first. */
  readonly contenders: readonly Contender[];
  /** Gets a measurement for each contender that is installed, in order. */
  judge(first: Measurement, ...others: Measurement[]): Finding[];
}

/** The export named `workload` of a file in workloads/, whose name selects it on the command line. */
export interface Workload {
  readonly summary: string;
  /** How often each contender runs unless --runs says otherwise. */
  readonly runs?: number;
  /** Makes the data, or throws `Unavailable`. */
  prepare(): Plan;
}

/** Skips a workload. The message says what is missing and how to get it. */
export class Unavailable extends Error {}
