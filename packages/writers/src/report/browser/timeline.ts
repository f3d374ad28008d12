import * as Plot from '@observablehq/plot';
import type { TimelineFigure } from '../model.js';
import { formatValue } from './cells.js';
import { keepDrawn, paint } from './dom.js';
import { fittedPlot } from './plot.js';

const LONGEST_NAME = 20;
const WIDEST_BAR = 110;

export function drawTimeline(host: HTMLElement, { batches, series, sizes }: TimelineFigure): void {
  const pieces = sizes.flatMap((own, batch) =>
    series
      .map(({ label, mark }, at) => ({
        batch,
        rows: own[at],
        fill: paint(mark.colour),
        title: `${batches[batch]}\n${label}: ${formatValue(own[at])} rows`,
      }))
      .filter(({ rows }) => rows > 0),
  );
  // Batches are mostly numbered or dated, so it is the ends of their names that differ.
  const names = batches
    .map((name) => name.replace(/(?<=.)(\.[a-z]+)+$/i, ''))
    .map((name) => (name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name));
  const nameWidth = 16 + 7 * Math.max(...names.map(({ length }) => length));
  keepDrawn(host, () => {
    const width = Math.max(240, Math.min(host.clientWidth, 100 + batches.length * Math.max(WIDEST_BAR, nameWidth)));
    const stride = Math.ceil((batches.length * nameWidth) / (width - 60));
    const ticks = [...batches.keys()].filter((batch) => batch % stride === stride >> 1);
    const drawn = fittedPlot(host, {
      ariaLabel: 'Cluster sizes by batch',
      width,
      height: 280,
      marginBottom: 28,
      x: {
        type: 'band',
        label: null,
        domain: batches.keys(),
        ticks,
        tickFormat: (batch: number) => names[batch],
        padding: 0.25,
      },
      y: { label: 'rows' },
      marks: [
        Plot.barY(pieces, {
          x: 'batch',
          y: 'rows',
          fill: 'fill',
          insetTop: 1,
          title: 'title',
          tip: { maxRadius: WIDEST_BAR },
        }),
      ],
    });
    host.replaceChildren(drawn);
  });
}
