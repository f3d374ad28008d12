import type { Figure, PageData } from '../model.js';
import { drawCurve } from './curve.js';
import { element } from './dom.js';
import { drawDendrogram, drawReachability } from './hierarchy.js';
import { drawScatter } from './scatter.js';
import { drawTable } from './table.js';
import { drawTimeline } from './timeline.js';

async function unpack(base64: string): Promise<PageData> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return (await new Response(stream).json()) as PageData;
}

function draw(host: HTMLElement, figure: Figure, { tables }: PageData): void {
  switch (figure.type) {
    case 'table':
      return drawTable(host, figure, tables[figure.table]);
    case 'scatter':
      return drawScatter(host, figure, tables[figure.table]);
    case 'curve':
      return drawCurve(host, figure);
    case 'reachability':
      return drawReachability(host, figure);
    case 'dendrogram':
      return drawDendrogram(host, figure);
    case 'timeline':
      return drawTimeline(host, figure);
  }
}

async function drawAll(): Promise<void> {
  const data = unpack(document.getElementById('data')?.textContent ?? '');
  for (const host of Array.from(document.querySelectorAll<HTMLElement>('[data-figure]'))) {
    try {
      draw(host, (await data).figures[Number(host.dataset.figure)], await data);
    } catch (error) {
      host.replaceChildren(element('p', { className: 'warnings' }, `This could not be drawn: ${String(error)}`));
      reportError(error);
    }
  }
  document.body.dataset.state = 'ready';
}

void drawAll();
