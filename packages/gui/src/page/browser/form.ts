import type { Chosen, ComponentForm, Field, FormCatalog, FormProblem, FormValues } from '../../protocol.js';
import { componentMenu, fieldRow, problemSlot, shortName, valueControl } from './controls.js';
import { button, byId, element, help, redraw, type Child } from './dom.js';
import { forgetRoles, parserValues } from './roles.js';

const INPUT_HELP = 'A file, several with commas, a pattern such as *.csv, or a folder of .txt or name_N.csv files.';
const SWEEP_HELP = 'To compare settings, give a number several values: 2,4,8 or 2..20 or 0.1..0.5:0.1.';

type Choice = NonNullable<Field['choice']>;

/** Where a field's value is kept, and its path in the form. */
interface Slot {
  readonly field: Field;
  readonly values: FormValues;
  readonly at: string;
}

/** The fields for a task, drawn from the catalog. */
export class Form {
  readonly values: FormValues = {};
  private readonly unfolded = new Set<string>();

  constructor(
    private readonly catalog: FormCatalog,
    private readonly onChange: () => void,
  ) {}

  get connection(): Chosen {
    return this.chosenIn(this.rootSlot('connection'))[0];
  }

  /** Applies a change that does not come from typing in a field. */
  change(apply: () => void): void {
    apply();
    this.draw();
    this.onChange();
  }

  /** Goes back to the usual connection if the chosen one reads no file. */
  setInput(path: string): void {
    this.change(() => {
      const { fields } = this.formOf('connection', this.connection.name);
      if (!fields.some(({ key }) => key === 'in')) delete this.values.connection;
      forgetRoles(parserValues(this.connection));
      this.connection.values.in = path;
    });
  }

  draw(): void {
    const connection = this.rootSlot('connection');
    const slots = slotsOf(
      this.formOf('connection', this.connection.name).fields,
      this.connection.values,
      'connection.0.',
    );
    redraw(
      byId('input-fields'),
      ...this.rows(slots.filter(({ field }) => field.required)),
      problemSlot('connection.0'),
      this.fold('connection', 'Reading options and filters', [
        ...this.rows(slots.filter(({ field }) => !field.required)),
        fieldRow(connection.at, connection.field, connection.field.help, this.menu(connection, 0)),
      ]),
    );
    const others = this.catalog.fields.filter(({ key }) => key !== 'connection' && key !== 'algorithms');
    const algorithms = this.rootSlot('algorithms');
    redraw(
      byId('task-fields'),
      this.row({
        ...algorithms,
        field: { ...algorithms.field, help: this.chosenIn(algorithms).length > 0 ? SWEEP_HELP : '' },
      }),
      this.fold('task', 'Evaluation, indexes and seed', this.rows(slotsOf(others, this.values, ''))),
    );
  }

  /** Puts each problem beside its field, and opens the folds around it. */
  showProblems(problems: readonly FormProblem[]): void {
    for (const slot of Array.from(document.querySelectorAll('.problem'))) {
      const at = slot.id.slice('problem:'.length);
      const text = problems.flatMap((problem) => (problem.at === at ? [problem.message] : [])).join('\n');
      document.getElementById(`field:${at}`)?.setAttribute('aria-invalid', String(text !== ''));
      if (text === slot.textContent) continue;
      slot.textContent = text;
      if (text !== '') unfoldAround(slot);
    }
  }

  goTo({ at }: FormProblem): void {
    const control = byId(`field:${at}`);
    unfoldAround(control);
    control.focus();
    control.scrollIntoView({ block: 'center' });
  }

  private rootSlot(key: string): Slot {
    return slotsOf(this.catalog.fields, this.values, '').find(({ at }) => at === key) as Slot;
  }

  private rows(slots: readonly Slot[]): HTMLElement[] {
    return slots.map((slot) => this.row(slot));
  }

  private row(slot: Slot): HTMLElement {
    const { field, values, at } = slot;
    if (field.choice) return this.choiceRow(slot, field.choice);
    const control = valueControl(field, (values[field.key] as string | undefined) ?? '', (value) => {
      values[field.key] = value;
      this.onChange();
    });
    control.id = `field:${at}`;
    const accepts = field.numeric || field.accepts.startsWith('a comma list') ? ` Takes ${field.accepts}.` : '';
    return fieldRow(at, field, at === 'connection.0.in' ? INPUT_HELP : field.help + accepts, control);
  }

  private choiceRow(slot: Slot, choice: Choice): HTMLElement {
    const chosen = this.chosenIn(slot);
    const row = fieldRow(
      slot.at,
      slot.field,
      slot.field.help,
      (!choice.many || chosen.length === 0) && this.menu(slot, 0),
    );
    const cards = chosen.map((_, position) => this.card(slot, choice, position));
    if (!choice.many) row.append(...cards);
    else if (chosen.length > 0)
      row.append(...cards, element('div', { className: 'another' }, this.menu(slot, chosen.length)));
    return row;
  }

  /** Chooses the component at a position, or adds one after the last. */
  private menu(slot: Slot, position: number): HTMLSelectElement {
    const { kind, many, fallback } = slot.field.choice as Choice;
    const chosen = this.chosenIn(slot);
    const current = chosen.at(position);
    const optional = !many && !slot.field.required && fallback.length === 0;
    const blank = optional ? 'None' : current ? undefined : position > 0 ? `Add another ${kind}…` : 'Choose…';
    const menu = componentMenu(
      this.catalog.components.filter((each) => each.kind === kind),
      current?.name ?? '',
      blank,
    );
    menu.id = many && current ? `field:${slot.at}.${position}` : `field:${slot.at}`;
    if (many && chosen.length > 0) menu.ariaLabel = current ? `${kind} ${position + 1}` : `Add another ${kind}`;
    menu.onchange = () => {
      this.change(() => {
        if (menu.value === '') chosen.splice(position, 1);
        else chosen[position] = { name: menu.value, values: current ? this.carryOver(kind, current, menu.value) : {} };
      });
      if (many) byId(`field:${slot.at}.${position}`).focus();
    };
    return menu;
  }

  private card(slot: Slot, { kind, many, preset }: Choice, position: number): HTMLElement {
    const chosen = this.chosenIn(slot);
    const { name, values } = chosen[position];
    const { summary, details, fields } = this.formOf(kind, name);
    const at = `${slot.at}.${position}`;
    const slots = slotsOf(
      fields.filter(({ key }) => !preset.includes(key)),
      values,
      `${at}.`,
    );
    // By custom a component's first option is the one that matters most.
    const isMain = (each: Slot, index: number): boolean =>
      this.isDemanding(each) || (index === 0 && kind === 'algorithm');
    const folded = slots.length > 2 || kind === 'algorithm' ? slots.filter((each, index) => !isMain(each, index)) : [];
    const remove = (): void => {
      this.change(() => chosen.splice(position, 1));
      byId(`field:${slot.at}`).focus();
    };
    const raise = (): void => {
      this.change(() => chosen.splice(position - 1, 0, ...chosen.splice(position, 1)));
      byId(`field:${slot.at}.${position - 1}`).focus();
    };
    return element(
      'div',
      // In a list the component's own menu stands for it.
      { className: many ? 'card' : 'card inner', tabIndex: -1, id: many ? '' : `field:${at}` },
      many &&
        element(
          'div',
          { className: 'row' },
          this.menu(slot, position),
          position > 0 && button('Move up', raise, { className: 'plain', ariaLabel: `Move ${shortName(name)} up` }),
          button('Remove', remove, { className: 'plain', ariaLabel: `Remove ${shortName(name)}` }),
        ),
      element('p', { className: 'summary' }, summary),
      problemSlot(at),
      ...this.rows(slots.filter((each) => !folded.includes(each))),
      folded.length > 0 &&
        this.fold(
          at,
          `${folded.length < slots.length ? 'More options' : 'Options'} of ${shortName(name)}`,
          this.rows(folded),
        ),
      details.length > 0 &&
        this.fold(
          `about ${at}`,
          `About ${shortName(name)}`,
          details.map((text) => help(text)),
        ),
    );
  }

  /** Whether a field must be filled in, or chooses a component with one that must. */
  private isDemanding({ field: { required, choice } }: Slot): boolean {
    if (required || !choice) return required;
    return choice.fallback.some((name) =>
      this.formOf(choice.kind, name).fields.some((field) => field.required && !choice.preset.includes(field.key)),
    );
  }

  private fold(id: string, title: string, content: readonly Child[]): HTMLElement {
    const fold = element('details', { open: this.unfolded.has(id) }, element('summary', {}, title), ...content);
    fold.ontoggle = () => (fold.open ? this.unfolded.add(id) : this.unfolded.delete(id));
    return fold;
  }

  private chosenIn({ field: { key, choice }, values }: Slot): Chosen[] {
    return (values[key] ??= choice?.fallback.map((name) => ({ name, values: {} }))) as Chosen[];
  }

  /** A plugin's option may default to a component that it does not register. */
  private formOf(kind: string, name: string): ComponentForm {
    const found = this.catalog.components.find((each) => each.kind === kind && each.name === name);
    return found ?? { kind, name, summary: name, details: [], fields: [] };
  }

  /** What was typed for a flag stays when the component is exchanged for another that has it. */
  private carryOver(kind: string, from: Chosen, to: string): FormValues {
    const typed = new Map(this.formOf(kind, from.name).fields.map(({ flag, key }) => [flag, from.values[key]]));
    const kept = this.formOf(kind, to).fields.filter(({ flag }) => typeof typed.get(flag) === 'string');
    return Object.fromEntries(kept.map(({ key, flag }) => [key, typed.get(flag)]));
  }
}

const slotsOf = (fields: readonly Field[], values: FormValues, prefix: string): Slot[] =>
  fields.map((field) => ({ field, values, at: prefix + field.key }));

function unfoldAround(inner: Element): void {
  for (let fold = inner.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
}
