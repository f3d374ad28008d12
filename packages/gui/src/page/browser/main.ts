import type { Setup, Verdict } from '../../protocol.js';
import { DataStep } from './data-step.js';
import { byId, counted, element, fill, messageOf } from './dom.js';
import { Form } from './form.js';
import { setUpPicker } from './picker.js';
import { check, fetchSetup } from './requests.js';
import { runForm } from './run-step.js';

const TYPING_PAUSE_MILLISECONDS = 200;
const TEMPORARY_NOTE =
  "The command names a copy of your file, which is removed when kdd gui stops. To keep the command, put in the file's own path.";

function start(setup: Setup): void {
  let timer: number | undefined;
  let newest: Promise<Verdict> | undefined;
  let commandOfResult: string | undefined;
  /** Fields that are merely not filled in yet are no mistake until the user asks for a run. */
  let hasAskedToRun = false;
  const copies = new Set<unknown>();

  const form = new Form(setup, () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => void refresh().catch(showTrouble), TYPING_PAUSE_MILLISECONDS);
  });
  const data = new DataStep(form);

  async function refresh(): Promise<Verdict> {
    clearTimeout(timer);
    const asked = (newest = check(form.values));
    const { command, problems } = await asked;
    if (asked !== newest) return newest;
    byId('trouble').textContent = '';
    showCommand(command);
    byId('copy').textContent = 'Copy';
    byId('command-note').textContent = copies.has(form.connection.values.in) ? TEMPORARY_NOTE : '';
    byId('stale').hidden = command === commandOfResult;
    const isUnstarted = (at: string): boolean => at === 'algorithms' || at === 'connection.0.in';
    form.showProblems(problems.filter(({ at }) => hasAskedToRun || !isUnstarted(at)));
    if (problems.length === 0 && byId('status').classList.contains('blocked')) showBlocked('');
    data.update(!problems.some(({ at }) => /^connection(?!\.0\.(filters|text))/.test(at)));
    return { command, problems };
  }

  async function run(): Promise<void> {
    hasAskedToRun = true;
    const { command, problems } = await refresh();
    if (byId<HTMLButtonElement>('run').disabled) return;
    showBlocked(problems.length > 0 ? `Mend what is marked above first: ${counted(problems.length, 'problem')}.` : '');
    fill(byId('messages'));
    if (problems.length > 0) return form.goTo(problems[0]);
    commandOfResult = command;
    byId('stale').hidden = true;
    await runForm(form.values);
  }

  setUpPicker(setup, ({ path, temporary }) => {
    if (temporary) copies.add(path);
    data.forget();
    form.setInput(path);
  });
  byId('run').onclick = () => void run().catch(showTrouble);
  addEventListener('keydown', ({ key, target }) => {
    if (key === 'Enter' && target instanceof HTMLInputElement && target.id.startsWith('field:algorithms'))
      byId('run').click();
  });
  byId('copy').onclick = () => void refresh().then(copyCommand).catch(showTrouble);
  form.change(() => undefined);
}

/** A browser would break the line after a flag's dash, unless each word is a box. */
function showCommand(command: string): void {
  if (byId('command').textContent === command) return;
  fill(byId('command'), ...command.split(/( )/).map((word) => (word === ' ' ? word : element('span', {}, word))));
}

function showBlocked(text: string): void {
  byId('status').textContent = text;
  byId('status').classList.toggle('blocked', text !== '');
}

async function copyCommand({ command }: Verdict): Promise<void> {
  try {
    await navigator.clipboard.writeText(command);
    byId('copy').textContent = 'Copied';
  } catch {
    // The browser may refuse. The user can then copy the selection.
    getSelection()?.selectAllChildren(byId('command'));
  }
}

function showTrouble(error: unknown): void {
  byId('trouble').textContent = messageOf(error);
}

fetchSetup().then(start).catch(showTrouble);
