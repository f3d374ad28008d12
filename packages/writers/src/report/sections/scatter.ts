import type { Content } from '../markup.js';
import { block } from '../parts.js';
import { sampleNote } from './overview.js';
import type { Scope } from './scope.js';

export function scatterBlock({ rows, position, figures }: Scope): Content {
  const figure = rows?.scatterOf(position);
  if (!rows || !figure) return undefined;
  const caption = [
    sampleNote(rows),
    'Point at a mark to see its row, drag to zoom, and pick from the legend to single out a group.',
  ];
  return block('Scatter plot', caption, figures.place(figure));
}
