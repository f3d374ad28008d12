import { SHAPES, SWATCH_BOX, type Mark } from '../marks.js';

/** Strings become text nodes. Nothing in the page's script parses HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export interface Place {
  readonly x: number;
  readonly y: number;
}

export function moveTo({ style }: HTMLElement, { x, y }: Place): void {
  [style.left, style.top] = [`${x}px`, `${y}px`];
}

export const paint = (colour: string): string => `var(--${colour})`;

export function swatch({ colour, shape }: Mark): SVGElement {
  const create = (tag: string, attributes: Record<string, string>): SVGElement => {
    const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
    return created;
  };
  const svg = create('svg', { class: 'swatch', viewBox: SWATCH_BOX, 'aria-hidden': 'true' });
  svg.append(create('path', { d: SHAPES[shape], fill: paint(colour) }));
  return svg;
}

/** A labelled list to choose from. */
export function chooser(
  label: string,
  options: readonly (readonly [value: number, text: string])[],
  onChoose: (value: number) => void,
): { readonly control: HTMLElement; readonly select: HTMLSelectElement } {
  const entries = options.map(([value, text]) => new Option(text, String(value)));
  const select = element('select', { ariaLabel: label, onchange: () => onChoose(Number(select.value)) }, ...entries);
  return { control: element('label', {}, element('span', {}, label), select), select };
}

/** Calls `draw` now, and again whenever the host's width or the colour scheme changes. */
export function keepDrawn(host: HTMLElement, draw: () => void): void {
  let width = host.clientWidth;
  draw();
  new ResizeObserver(() => {
    if (host.clientWidth === width) return;
    width = host.clientWidth;
    requestAnimationFrame(draw);
  }).observe(host);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
}
