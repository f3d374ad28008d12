import { jsonPieces } from '../formats/json-text.js';
import { inBlocks } from '../output/content.js';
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
  async pack(checkpoint: () => Promise<void>): Promise<Uint8Array> {
    const data: PageData = { tables: this.tables, figures: this.figures };
    const blocks = inBlocks(jsonPieces(data), checkpoint);
    const pieces = new ReadableStream<BufferSource>({
      async pull(controller) {
        const next = await blocks.next();
        if (next.done) controller.close();
        else controller.enqueue(typeof next.value === 'string' ? new TextEncoder().encode(next.value) : next.value);
      },
    });
    return new Uint8Array(await new Response(pieces.pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
  }
}
