import { script, style } from './generated/browser.js';
import { html, type Markup } from './markup.js';

interface DocumentParts {
  readonly title: string;
  readonly body: Markup;
  /** In base 64. */
  readonly data: string;
}

/** The whole file. Its policy lets its own script and style run, and lets nothing load or be sent. */
export async function htmlDocument({ title, body, data }: DocumentParts): Promise<string> {
  const policy = [
    "default-src 'none'",
    `script-src '${await hashOf(script)}'`,
    `style-src '${await hashOf(style)}'`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    html`<title>${title}</title>`.text,
    '<link rel="icon" href="data:,">',
    `<style>${style}</style>`,
    '</head>',
    '<body>',
    body.text,
    `<script type="application/octet-stream" id="data">${data}</script>`,
    `<script>${script}</script>`,
    '</body>',
    '</html>\n',
  ].join('\n');
}

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return `sha256-${base64(new Uint8Array(digest))}`;
}

/** A multiple of three, so that no piece but the last is padded. */
const PIECE_BYTES = 3 << 12;

export function base64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE_BYTES)) as string);
  }
  return text;
}
