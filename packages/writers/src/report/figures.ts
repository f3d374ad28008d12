import { html, type Markup } from './markup.js';
import type { Figure, PageData, Table } from './model.js';

/** Collects what the page's script will draw, and gives out the places where it will. */
export class Figures {
  private readonly tables: Table[] = [];
  private readonly figures: Figure[] = [];

  addTable(table: Table): number {
    return this.tables.push(table) - 1;
  }

  place(figure: Figure): Markup {
    return html`<div class="figure ${figure.type}" data-figure="${this.figures.push(figure) - 1}"></div>`;
  }

  /** JSON, compressed with gzip. */
  async pack(): Promise<Uint8Array> {
    const data: PageData = { tables: this.tables, figures: this.figures };
    const stream = new Blob([JSON.stringify(data)]).stream().pipeThrough(new CompressionStream('gzip'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  }
}
