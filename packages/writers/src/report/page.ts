import type { RunContext } from '@kdd/core';
import { summarize } from '../formats/summary.js';
import type { Report } from '../report.js';
import { htmlDocument } from './document.js';
import { html } from './markup.js';

export async function renderPage(report: Report, command: string | undefined, context: RunContext): Promise<string> {
  await context.checkpoint();
  const body = html`<main>
    <h1>kdd report</h1>
    <pre>${command}</pre>
    <pre>${summarize(report)}</pre>
  </main>`;
  return htmlDocument({ title: 'kdd report', body, data: '' });
}
