import type { Finished, FormValues, JobEvent } from '../../protocol.js';
import { byId, element, failure, fill, messageOf, notice } from './dom.js';
import { addressOf, jobEvents } from './requests.js';

const DOWNLOADS: Readonly<Record<string, string>> = {
  'report.html': 'Report (HTML)',
  'result.csv': 'Table (CSV)',
  'result.json': 'Everything (JSON)',
};

/** Runs the form with progress and a way to cancel, and shows the result. */
export async function runForm(values: FormValues): Promise<void> {
  const controller = new AbortController();
  const [status, messages] = [byId('status'), byId('messages')];
  const started = performance.now();
  const warnings = new Set<string>();
  byId('cancel').onclick = () => controller.abort();
  setRunning(true);
  showProgress({ type: 'progress', phase: 'Starting', done: 0 });
  try {
    for await (const event of jobEvents('/run', values, controller.signal)) {
      if (event.type === 'progress') showProgress(event);
      if (event.type === 'warning' && !warnings.has(event.message)) {
        warnings.add(event.message);
        messages.append(notice(event.message));
      }
      if (event.type === 'finished') {
        status.textContent = `Finished in ${((performance.now() - started) / 1000).toFixed(1)} s.`;
        showResult(event);
      }
    }
  } catch (error) {
    status.textContent = controller.signal.aborted ? 'Cancelled.' : 'The run failed.';
    if (!controller.signal.aborted)
      messages.appendChild(failure(messageOf(error))).scrollIntoView({ block: 'nearest' });
  } finally {
    setRunning(false);
  }
}

function setRunning(running: boolean): void {
  const [run, cancel] = [byId<HTMLButtonElement>('run'), byId('cancel')];
  const hadFocus = document.activeElement === (running ? run : cancel);
  run.disabled = running;
  cancel.hidden = byId('progress').hidden = !running;
  if (running) byId('result').hidden = true;
  if (hadFocus) (running ? cancel : run).focus();
}

function showProgress({ phase, done, total }: Extract<JobEvent, { type: 'progress' }>): void {
  const bar = byId<HTMLProgressElement>('progress');
  if (total) bar.value = done / total;
  else bar.removeAttribute('value');
  const amount = total ? ` ${Math.floor((100 * done) / total)}%` : done > 0 ? ` ${done.toLocaleString('en')}` : '…';
  byId('status').textContent = phase + amount;
}

function showResult({ id, files }: Finished): void {
  const address = (file: string): string => addressOf('/result', { id, file });
  const links = files.map((file) =>
    element('a', { className: 'button', href: address(file), download: file }, `↓ ${DOWNLOADS[file]}`),
  );
  fill(byId('downloads'), ...links);
  const frame = element('iframe', { title: 'Report', src: address('report.html') });
  frame.sandbox.add('allow-scripts', 'allow-downloads');
  fill(byId('report'), files.includes('report.html') && frame);
  byId('result').hidden = false;
  byId('result-title').focus({ preventScroll: true });
  byId('result').scrollIntoView();
}
