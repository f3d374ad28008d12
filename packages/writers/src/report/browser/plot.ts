import { plot, type Plot, type PlotOptions } from '@observablehq/plot';

const CHARACTER_WIDTH = 7;
const USUAL_MARGIN = 44;

/** Draws a plot as wide as its host, with the room that its tick labels need. Colours are given, never scaled. */
export function fittedPlot(host: HTMLElement, options: PlotOptions): (SVGSVGElement | HTMLElement) & Plot {
  const draw = (marginLeft: number): ReturnType<typeof plot> =>
    plot({
      width: Math.max(240, host.clientWidth),
      marginTop: 30,
      marginBottom: 42,
      marginRight: 16,
      marginLeft,
      className: 'plot',
      color: { type: 'identity' },
      ...options,
      x: { labelArrow: 'none', labelAnchor: 'center', tickSize: 4, ...options.x },
      y: { labelArrow: 'none', grid: true, tickSize: 0, ...options.y },
    });
  const first = draw(USUAL_MARGIN);
  const ticks = Array.from(first.querySelectorAll('[aria-label="y-axis tick label"] text'));
  const needed = 8 + CHARACTER_WIDTH * Math.max(...ticks.map(({ textContent }) => textContent.length));
  const drawn = needed > USUAL_MARGIN ? draw(needed) : first;
  // The page's policy allows only its own style sheet.
  drawn.querySelector('style')?.remove();
  drawn.setAttribute('role', 'img');
  return drawn;
}
