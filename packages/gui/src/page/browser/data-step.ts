import type { ColumnRole } from '@kdd/core';
import type { Chosen, Reading } from '../../protocol.js';
import { byId, element, failure, fill, help, messageOf, redraw } from './dom.js';
import type { Form } from './form.js';
import { goalsFor, type Goal } from './goals.js';
import { readingView } from './reading.js';
import { jobEvents } from './requests.js';
import { canNameColumns, parserValues, setRole } from './roles.js';

/** Keeps the view of how the input is read, and the suggestions that follow from it, in step with the form. */
export class DataStep {
  private inspected = '';
  private input: unknown;
  private controller = new AbortController();
  private goals: readonly Goal[] = [];
  /** The suggestion that was last put in the form. */
  private suggested?: Goal;

  constructor(private readonly form: Form) {}

  /** Reads the input again if what it depends on has changed. */
  update(isReadable: boolean): void {
    this.markGoal();
    const { name, values } = this.form.connection;
    // An inspection comes before the filters, so a mistake in them need not hold it up.
    const { filters, text, ...reading } = values;
    const connection = { name, values: reading };
    const key = isReadable ? JSON.stringify(connection) : '';
    if (key === this.inspected) return;
    // While only the options change, the table stays, so that a change that fails can be taken back there.
    if (values.in !== this.input) this.forget();
    [this.inspected, this.input] = [key, values.in];
    this.controller.abort();
    this.controller = new AbortController();
    fill(byId('reading-status'), isReadable && help('Reading…'));
    if (isReadable) void this.inspect(connection, this.controller.signal);
  }

  forget(): void {
    this.inspected = '';
    this.controller.abort();
    fill(byId('reading'));
    fill(byId('reading-status'));
  }

  private async inspect(connection: Chosen, signal: AbortSignal): Promise<void> {
    try {
      for await (const event of jobEvents('/inspect', { connection: [connection] }, signal)) {
        if (event.type === 'read') this.show(event);
      }
    } catch (error) {
      if (!signal.aborted) fill(byId('reading-status'), failure(messageOf(error)));
    }
  }

  private show(reading: Reading): void {
    const { form } = this;
    const { values } = form.connection;
    const roles = canNameColumns(reading) ? parserValues(form.connection) : undefined;
    const remedies = {
      setMissing: values.missing ? undefined : (policy: string) => form.change(() => (values.missing = policy)),
      setRole:
        roles && ((column: string, role: ColumnRole) => form.change(() => setRole(roles, reading, column, role))),
    };
    fill(byId('reading-status'));
    redraw(byId('reading'), ...readingView(reading, remedies));
    this.goals = goalsFor(reading.input);
    // What the user has chosen or changed stays.
    if (form.values.algorithms?.length === 0 || (this.suggested && this.holds(this.suggested))) {
      const goal = this.goals.find(({ title }) => title === this.suggested?.title) ?? this.goals.at(0);
      if (goal) this.suggest(goal);
    }
    this.drawGoals();
  }

  private suggest(goal: Goal): void {
    const algorithm = structuredClone(goal.algorithm);
    this.form.change(() => (this.form.values.algorithms = [algorithm]));
    // Drawing has added the default components.
    this.suggested = { ...goal, algorithm: structuredClone(algorithm) };
  }

  private holds({ algorithm }: Goal): boolean {
    return JSON.stringify(this.form.values.algorithms) === JSON.stringify([algorithm]);
  }

  private drawGoals(): void {
    const buttons = this.goals.map((goal, position) =>
      element(
        'button',
        {
          type: 'button',
          id: `goal:${position}`,
          onclick: () => this.suggest(goal),
        },
        element('strong', {}, goal.title),
        element('span', {}, goal.explanation),
      ),
    );
    redraw(byId('goals'), ...buttons);
    this.markGoal();
  }

  private markGoal(): void {
    const names = (this.form.values.algorithms as Chosen[]).map(({ name }) => name).join();
    for (const [position, { algorithm }] of this.goals.entries()) {
      byId(`goal:${position}`).ariaPressed = String(names === algorithm.name);
    }
  }
}
