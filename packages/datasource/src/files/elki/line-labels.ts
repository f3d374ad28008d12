import type { Source } from '@kdd/core';

/** One line of very many words must not give every row as many cells. The last label is always kept. */
const MOST_POSITIONS = 64;

/** Collects the labels of ELKI's line formats. Joined by spaces they are the class, and each position is a column. */
export class LineLabels {
  private readonly joined: string[] = [];
  private readonly positions: string[][] = [];

  addRow(labels: readonly string[]): void {
    const { joined, positions } = this;
    const kept =
      labels.length > MOST_POSITIONS ? [...labels.slice(0, MOST_POSITIONS - 1), ...labels.slice(-1)] : labels;
    while (positions.length < kept.length) positions.push(joined.map(() => ''));
    positions.forEach((values, at) => values.push(kept.at(at) ?? ''));
    joined.push(labels.join(' '));
  }

  finish(): Pick<Source, 'classLabels' | 'labels'> {
    const { joined, positions } = this;
    if (joined.every((label) => label === '')) return {};
    const labels =
      positions.length === 1
        ? [{ name: 'class', values: joined, inClass: true }]
        : positions.map((values, at) => ({ name: `label ${at}`, values, inClass: true }));
    return { classLabels: joined, labels };
  }
}
