import { expect, it } from 'vitest';
import { ProgressDisplay } from './progress-display.js';

function shown(isTTY: boolean, steps: [milliseconds: number, done: number][]) {
  let now = 0;
  let text = '';
  const display = new ProgressDisplay(
    () => ({ isTTY, columns: 80, write: (piece) => (text += piece) }),
    () => now,
  );
  for (const [time, done] of steps) {
    now = time;
    display.update({ phase: 'Searching', done, total: 10 });
  }
  display.clear();
  return text;
}

it('shows nothing for a short run', () =>
  expect(
    shown(true, [
      [0, 0],
      [200, 10],
    ]),
  ).toBe(''));

it('draws a bar on a terminal, and takes it away', () => {
  expect(
    shown(true, [
      [0, 0],
      [2000, 5],
    ]),
  ).toBe(`\rSearching ${'█'.repeat(12)}${'░'.repeat(12)} 50%, about 2 s left\x1b[K\r\x1b[K`);
});

it('writes a plain line now and then elsewhere', () => {
  expect(
    shown(false, [
      [0, 0],
      [4000, 1],
      [5000, 2],
      [60_000, 3],
    ]),
  ).toBe('Searching 10%, about 36 s left\nSearching 30%, about 2 min left\n');
});
