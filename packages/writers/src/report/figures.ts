import { html, type Markup } from './markup.js';
import type { Figure, PageData, Table } from './model.js';

const PIECE_BYTES = 1 << 18;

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
    const bytes = new TextEncoder().encode(JSON.stringify(data));
    let start = 0;
    const pieces = new ReadableStream<BufferSource>({
      async pull(controller) {
        await checkpoint();
        controller.enqueue(bytes.subarray(start, (start += PIECE_BYTES)));
        if (start >= bytes.length) controller.close();
      },
    });
    return new Uint8Array(await new Response(pieces.pipeThrough(new CompressionStream('gzip'))).arrayBuffer());
  }
}
