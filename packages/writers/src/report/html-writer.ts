import { createRunContext, type RunContext } from '@kdd/core';
import { option } from '@kdd/parameters';
import * as z from 'zod';
import { outFileOption } from '../formats/out-option.js';
import { writeOutput } from '../output/files.js';
import type { Report } from '../report.js';
import { defineWriter } from '../writer.js';

/** Writes the report as one web page that works offline. */
export const HtmlWriter = defineWriter({
  name: 'HtmlWriter',
  summary: 'Writes a report with plots and tables as one web page that works offline.',
  options: {
    out: outFileOption,
    command: option(
      'html.command',
      z.string().optional(),
      'The command that the page shows for repeating the run. On the command line, the one that was typed.',
    ),
  },
  targets: ({ out }) => [out],
  async write({ out, command }, context) {
    await writeOutput(out, [await htmlReport(context.report, { command }, context)], context);
  },
});

/** The text of the page. Its code is large, and loads on the first call. */
async function htmlReport(
  report: Report,
  { command }: { readonly command?: string } = {},
  context: RunContext = createRunContext(),
): Promise<string> {
  const { renderPage } = await import('./page.js');
  return renderPage(report, command, context);
}
