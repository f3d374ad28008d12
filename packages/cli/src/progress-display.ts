import { formatCount, printable, type Progress } from '@kdd/core';

const BAR_WIDTH = 24;
/** When to first show progress, and how often then. A log gets a line now and then; a terminal gets a moving bar. */
const PACE = { bar: { first: 400, every: 100 }, log: { first: 3000, every: 5000 } };

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/** Shows how far a long run has come. A short one shows nothing, and does not even open the stream. */
export class ProgressDisplay {
  private readonly startedAt: number;
  private shownAt?: number;
  private phase = { name: '', startedAt: 0, startedWith: 0, done: 0 };
  private barShown = false;

  constructor(
    private readonly openStream: () => Stream,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.startedAt = now();
  }

  update({ phase, done, total }: Progress): void {
    const now = this.now();
    if (phase !== this.phase.name || done < this.phase.done)
      this.phase = { name: phase, startedAt: now, startedWith: done, done };
    this.phase.done = done;
    if (!this.isDue(now)) return;
    this.shownAt = now;
    const line = `${printable(phase)} ${total ? this.describeShare(done, total, now) : formatCount(done)}`;
    this.barShown = this.stream.isTTY;
    this.stream.write(this.barShown ? `\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K` : `${line}\n`);
  }

  /** Takes the bar away, for other output. */
  clear(): void {
    if (this.barShown) this.stream.write('\r\x1b[K');
    this.barShown = false;
  }

  private get stream(): Stream {
    return this.openStream();
  }

  private isDue(now: number): boolean {
    if (now - this.startedAt < PACE.bar.first) return false;
    const { first, every } = this.stream.isTTY ? PACE.bar : PACE.log;
    return this.shownAt === undefined ? now - this.startedAt >= first : now - this.shownAt >= every;
  }

  private describeShare(done: number, total: number, now: number): string {
    const share = Math.min(1, done / total);
    const bar = this.stream.isTTY ? `${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ` : '';
    const { startedAt, startedWith } = this.phase;
    const secondsLeft = (((now - startedAt) / 1000) * (total - done)) / (done - startedWith);
    const estimate =
      secondsLeft >= 1 && Number.isFinite(secondsLeft) ? `, about ${formatDuration(secondsLeft)} left` : '';
    return `${bar}${Math.floor(100 * share)}%${estimate}`;
  }
}

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
