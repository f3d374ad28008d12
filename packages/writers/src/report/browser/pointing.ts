import type { Column } from '../model.js';
import { cellContent, cellText } from './cells.js';
import { element, moveTo, type Place } from './dom.js';

export interface PointingHandlers {
  /** The row at a place, with where exactly it is and the columns to show. */
  rowAt(place: Place): (Place & { readonly row: number; readonly columns: readonly Column[] }) | undefined;
  zoom(from: Place, to: Place): void;
}

const SMALLEST_DRAG = 8;
const TIP_GAP = 14;

/** Shows the row under the pointer, and zooms to a box that the mouse drags. A finger only points, so the page scrolls. */
export function followPointer(stage: HTMLElement, handlers: PointingHandlers): void {
  const ring = element('div', { className: 'ring', hidden: true });
  const tip = element('dl', { className: 'tip', role: 'tooltip', hidden: true });
  const box = element('div', { className: 'box', hidden: true });
  stage.append(ring, box, tip);
  let anchor: Place | undefined;

  const placeOf = ({ clientX, clientY }: PointerEvent): Place => {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const isDrag = (from: Place, to: Place): boolean =>
    Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) >= SMALLEST_DRAG;

  function point(place: Place | undefined): void {
    const found = place && handlers.rowAt(place);
    ring.hidden = tip.hidden = !found;
    if (!found) return;
    const { row, x, y } = found;
    const lines = found.columns
      .filter((column) => cellText(column, row) !== '')
      .flatMap((column) => [element('dt', {}, column.name), element('dd', {}, ...cellContent(column, row))]);
    tip.replaceChildren(...lines);
    moveTo(ring, found);
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];
    const beside = x + TIP_GAP + width <= stage.clientWidth ? x + TIP_GAP : x - TIP_GAP - width;
    moveTo(tip, {
      x: Math.max(0, beside),
      y: y + TIP_GAP + height <= stage.clientHeight ? y + TIP_GAP : y - TIP_GAP - height,
    });
  }

  stage.onpointerdown = (event) => {
    point(placeOf(event));
    if (event.pointerType !== 'mouse' || event.button !== 0) return;
    anchor = placeOf(event);
    stage.setPointerCapture(event.pointerId);
  };
  stage.onpointermove = (event) => {
    const place = placeOf(event);
    box.hidden = !anchor || !isDrag(anchor, place);
    point(box.hidden ? place : undefined);
    if (!anchor) return;
    moveTo(box, { x: Math.min(anchor.x, place.x), y: Math.min(anchor.y, place.y) });
    Object.assign(box.style, {
      width: `${Math.abs(place.x - anchor.x)}px`,
      height: `${Math.abs(place.y - anchor.y)}px`,
    });
  };
  stage.onpointerup = (event) => {
    if (anchor && isDrag(anchor, placeOf(event))) handlers.zoom(anchor, placeOf(event));
    anchor = undefined;
    box.hidden = true;
  };
  stage.onpointerleave = ({ pointerType }) => pointerType === 'mouse' && point(undefined);
  stage.onpointercancel = () => point(undefined);
}
