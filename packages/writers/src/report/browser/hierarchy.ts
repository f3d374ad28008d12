import * as Plot from '@observablehq/plot';
import type { DendrogramFigure, ReachabilityFigure } from '../model.js';
import { keepDrawn, paint } from './dom.js';
import { fittedPlot } from './plot.js';

const ROOM_FOR_A_NAME = 11;
const LONGEST_NAME = 18;

const colour = (datum: { readonly colour: string }): string => paint(datum.colour);

export function drawReachability(host: HTMLElement, { bars, top }: ReachabilityFigure): void {
  const span = { x1: 'start', x2: 'end' };
  keepDrawn(host, () =>
    host.replaceChildren(
      fittedPlot(host, {
        ariaLabel: 'Reachability plot',
        height: 300,
        x: { label: 'position in the order' },
        y: { label: 'reachability', domain: [0, top] },
        marks: [
          Plot.rectY(bars, { ...span, y: 'height', fill: colour, stroke: colour, strokeWidth: 0.6 }),
          Plot.tip(bars, Plot.pointerX({ ...span, y: 'height', title: 'title' })),
        ],
      }),
    ),
  );
}

export function drawDendrogram(host: HTMLElement, { leaves, branches }: DendrogramFigure): void {
  const names = leaves.map((name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name));
  keepDrawn(host, () => {
    const named = (host.clientWidth - 60) / leaves.length >= ROOM_FOR_A_NAME;
    const marginBottom = 12 + (named ? 6.5 * Math.max(...names.map(({ length }) => length)) : 0);
    const link = { x1: 'x', y1: 'y', x2: 'parentX', y2: 'parentY' };
    host.replaceChildren(
      fittedPlot(host, {
        ariaLabel: 'Dendrogram',
        height: 330 + marginBottom,
        marginBottom,
        x: { axis: null, domain: [-1, leaves.length] },
        y: { label: 'height', zero: true },
        marks: [
          Plot.link(branches, { ...link, curve: 'step-before', stroke: colour, strokeWidth: 1.4 }),
          named
            ? Plot.text(names, { x: Plot.indexOf, y: 0, dy: 6, rotate: -90, textAnchor: 'end', fontSize: 11 })
            : null,
          Plot.tip(branches, Plot.pointer({ x: 'x', y: 'y', title: 'title' })),
        ],
      }),
    );
  });
}
