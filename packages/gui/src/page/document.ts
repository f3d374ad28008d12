import { createHash } from 'node:crypto';
import { script, style } from './generated/browser.js';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

export const PAGE_POLICY = [
  "default-src 'none'",
  `script-src ${hashOf(script)}`,
  `style-src ${hashOf(style)}`,
  "connect-src 'self'",
  "frame-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The same for every launch: all that comes from files or plugins is added by the script, as text. */
export const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>kdd</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<header><h1>kdd</h1><p>Find groups, outliers and patterns. Your data stays on this computer.</p></header>
<noscript>This page needs JavaScript.</noscript>
<main>
<p id="trouble" class="notice failure" role="alert"></p>
<section aria-labelledby="data-title">
  <h2 id="data-title">Data</h2>
  <div id="drop">
    <p><strong>Drop a file anywhere on this page</strong></p>
    <div class="row">
      <button type="button" id="browse">Choose a file…</button>
      <select id="files" aria-label="Files in the folder"></select>
    </div>
    <p id="drop-hint" class="help"></p>
    <input type="file" id="file" multiple hidden>
  </div>
  <div id="reading"></div>
  <div id="reading-status" role="status"></div>
  <div id="input-fields"></div>
</section>
<section aria-labelledby="analysis-title">
  <h2 id="analysis-title">Analysis</h2>
  <div id="goals" role="group" aria-label="Suggestions"></div>
  <div id="task-fields"></div>
</section>
<section aria-labelledby="run-title">
  <h2 id="run-title">Run</h2>
  <div class="command"><pre id="command"></pre><button type="button" id="copy">Copy</button></div>
  <p id="command-note" class="help"></p>
  <div class="row actions">
    <button type="button" id="run" class="primary">Run</button>
    <button type="button" id="cancel" hidden>Cancel</button>
    <progress id="progress" aria-labelledby="status" hidden></progress>
    <span id="status" role="status"></span>
  </div>
  <div id="messages" aria-live="polite"></div>
</section>
<section id="result" aria-labelledby="result-title" hidden>
  <div class="row"><h2 id="result-title" tabindex="-1">Result</h2><div id="downloads" class="row"></div></div>
  <p id="stale" class="notice" hidden>The form has changed since this run.</p>
  <div id="report"></div>
</section>
</main>
<script>${script}</script>
</body>
</html>
`;
