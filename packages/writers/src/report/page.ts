import { isClusteringResult, isClusterOrderResult, isOutlierResult, type Result, type RunContext } from '@kdd/core';
import type { Report } from '../report.js';
import { base64, htmlDocument } from './document.js';
import { Figures } from './figures.js';
import { html, type Markup } from './markup.js';
import { resultTitle, type Section } from './parts.js';
import { buildRowTable, type Subject } from './rows/row-table.js';
import { ShownRows } from './rows/shown-rows.js';
import { dataSection, pageHeader, pageTitle, rowsSection, settingsSection } from './sections/overview.js';
import { resultSection } from './sections/result.js';
import { sweepSection } from './sections/sweep.js';

const MOST_ROWS = 150_000;
/** In base 64 and with the script, the file stays under 10 MB. */
const MOST_DATA_BYTES = 6_400_000;
const MOST_ATTEMPTS = 4;
/** Of a sweep without a best result. */
const MOST_UNRANKED = 4;

/** How large the rows come out shows only once they are compressed, so a page that is too large is made again. */
export async function renderPage(report: Report, command: string | undefined, context: RunContext): Promise<string> {
  for (let attempt = 1, mostRows = MOST_ROWS; ; attempt++) {
    const figures = new Figures();
    const shown = new ShownRows(report.batches, mostRows, context.random);
    await context.checkpoint();
    const body = await pageBody(report, command, { shown, figures, context });
    await context.checkpoint();
    const data = await figures.pack(context.checkpoint);
    if (data.length <= MOST_DATA_BYTES || attempt === MOST_ATTEMPTS) {
      return htmlDocument({ title: `${pageTitle(report)} · kdd report`, body, data: base64(data) });
    }
    mostRows = Number(Math.ceil((0.8 * shown.size * MOST_DATA_BYTES) / data.length).toPrecision(2));
  }
}

async function pageBody(
  report: Report,
  command: string | undefined,
  { shown, figures, context }: { readonly shown: ShownRows; readonly figures: Figures; readonly context: RunContext },
): Promise<Markup> {
  const batch = report.batches[report.batches.length - 1];
  const subjects = subjectsOf(batch.results);
  const results = subjects.map(({ position }) => batch.results[position]);
  const rows = results.some(isAboutRows) ? await buildRowTable(shown, subjects, { figures, context }) : undefined;

  const swept = batch.results.filter((result) => result.swept);
  const sections: Section[] = [dataSection(report), ...(swept.length > 0 ? [sweepSection(swept, figures)] : [])];
  for (const { position } of subjects) {
    await context.checkpoint();
    sections.push(resultSection({ report, batch, position, figures, rows }));
  }
  if (rows) sections.push(rowsSection(report, rows, figures));
  sections.push(settingsSection(report));

  return html`<main>
    ${pageHeader(report, results, command)}
    <nav aria-label="Contents">${sections.map(({ title }, at) => html`<a href="#part-${at}">${title}</a>`)}</nav>
    <noscript><p class="warnings">The plots and the longer tables need JavaScript.</p></noscript>
    ${sections.map(
      ({ title, body }, at) =>
        html`<section id="part-${at}">
          <h2>${title}</h2>
          ${body}
        </section>`,
    )}
  </main>`;
}

const isAboutRows = (result: Result): boolean =>
  isClusteringResult(result) || isOutlierResult(result) || isClusterOrderResult(result);

/** Of a sweep, the best result stands for all. */
function subjectsOf(results: readonly Result[]): Subject[] {
  const swept = results.filter((result) => result.swept);
  const best = swept.filter((result) => result.bestBy);
  const chosen = best.length > 0 ? best : swept.slice(0, MOST_UNRANKED);
  const shown = [...results.entries()].filter(([, result]) => !result.swept || chosen.includes(result));
  const names = shown.map(([, result]) => resultTitle(result));
  return shown.map(([position], at) => {
    const isShared = names.filter((name) => name === names[at]).length > 1;
    return { position, suffix: shown.length > 1 ? ` (${names[at]}${isShared ? ` ${at + 1}` : ''})` : '' };
  });
}
