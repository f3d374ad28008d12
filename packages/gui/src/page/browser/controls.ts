import type { ComponentForm, Field } from '../../protocol.js';
import { element, help, type Child } from './dom.js';

const option = (value: string, label: string = value): HTMLOptionElement => element('option', { value }, label);

export const shortName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const problemSlot = (at: string): HTMLElement => element('p', { id: `problem:${at}`, className: 'problem' });

/** A label, the controls, and under them the problem and the help. */
export function fieldRow(
  at: string,
  { flag, required }: Field,
  explanation: string,
  ...controls: Child[]
): HTMLElement {
  const label = element('label', { htmlFor: `field:${at}` }, element('code', {}, `-${flag}`));
  if (required) label.append(element('small', {}, ' required'));
  const explained = Object.assign(help(explanation), { id: `help:${at}` });
  const row = element(
    'div',
    { className: 'field' },
    label,
    element('div', {}, ...controls, problemSlot(at), explained),
  );
  row.querySelector(`#${CSS.escape(`field:${at}`)}`)?.setAttribute('aria-describedby', `problem:${at} help:${at}`);
  return row;
}

/** An empty value stands for the default. */
export function valueControl(field: Field, value: string, onChange: (value: string) => void): HTMLElement {
  const { among, default: fallback } = field;
  if (among?.join() === 'true,false' && fallback !== undefined) {
    const box = element('input', { type: 'checkbox', checked: (value || fallback) === 'true' });
    box.onchange = () => onChange(String(box.checked) === fallback ? '' : String(box.checked));
    return box;
  }
  const unset = fallback === undefined ? (field.required ? 'Choose…' : 'Not set') : `${fallback} (default)`;
  const others = among?.filter((each) => each !== fallback).map((each) => option(each));
  const control = others
    ? element('select', {}, option('', unset), ...others)
    : element('input', {
        type: 'text',
        placeholder: fallback ?? (field.required ? '' : 'optional'),
        spellcheck: false,
        autocapitalize: 'off',
      });
  control.value = value;
  control.oninput = () => onChange(control.value);
  return control;
}

/** Components by their short names, under their packages or plugins. `blank` labels the choice of none. */
export function componentMenu(
  components: readonly ComponentForm[],
  selected: string,
  blank?: string,
): HTMLSelectElement {
  const menu = element('select', {}, blank !== undefined && option('', blank));
  const groups = new Map<string, HTMLElement>([['', menu]]);
  for (const { name, plugin } of components) {
    const label = plugin ?? name.split('.').slice(0, -1).slice(0, 2).join(' › ');
    if (!groups.has(label)) groups.set(label, menu.appendChild(element('optgroup', { label })));
    groups.get(label)?.append(option(name, shortName(name)));
  }
  menu.value = selected;
  return menu;
}
