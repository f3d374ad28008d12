import type { Setup, Upload } from '../../protocol.js';
import { byId, counted, element, failure, fill, help, messageOf } from './dom.js';
import { fetchSetup, upload } from './requests.js';

/** Connects the three ways to choose the input: dropping, the browser's dialogue, and the folder's list. */
export function setUpPicker(setup: Setup, onPick: (picked: Pick<Upload, 'path' | 'temporary'>) => void): void {
  const [dialogue, list] = [byId<HTMLInputElement>('file'), byId<HTMLSelectElement>('files')];
  const limit = `${(setup.uploadLimit / 2 ** 20).toLocaleString('en')} MB`;
  byId('drop-hint').textContent = `CSV, Excel, JSON, Parquet, ARFF, text and more, up to ${limit}.`;

  let listed = '';
  const showList = ({ folder, files }: Setup): void => {
    if (listed === (listed = JSON.stringify(files))) return;
    const name = folder.split(/[/\\]/).findLast(Boolean) ?? folder;
    const sorted = [...files].sort(new Intl.Collator('en', { numeric: true }).compare);
    const options = sorted.map((path) => element('option', { value: path }, path));
    fill(list, element('option', { value: '' }, `or pick one in ${name}…`), ...options);
    list.hidden = files.length === 0;
  };
  showList(setup);
  // The user may have been away to save a file.
  addEventListener('focus', () => void fetchSetup().then(showList, () => undefined));

  async function send(files: readonly File[]): Promise<void> {
    let sent: Upload | undefined;
    try {
      for (const file of files) {
        fill(
          byId('reading-status'),
          help(`Copying ${files.length > 1 ? `${counted(files.length, 'file')}: ` : ''}${file.name}…`),
        );
        sent = await upload(file, sent?.group);
      }
      list.value = '';
      if (sent) onPick(sent);
    } catch (error) {
      // Otherwise Run would take the file before.
      onPick({ path: '', temporary: false });
      fill(byId('reading-status'), failure(messageOf(error)));
    }
  }

  list.onchange = () => list.value && onPick({ path: list.value === '-' ? './-' : list.value, temporary: false });
  byId('browse').onclick = () => dialogue.click();
  dialogue.onchange = () => void send(Array.from(dialogue.files ?? [])).then(() => (dialogue.value = ''));

  const hover = (isOver: boolean): boolean => document.body.classList.toggle('dragging', isOver);
  addEventListener('dragover', (event) => {
    if (hover(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', () => hover(false));
  addEventListener('drop', (event) => {
    hover(false);
    const files = Array.from(event.dataTransfer?.files ?? []);
    if (files.length === 0) return;
    event.preventDefault();
    scrollTo({ top: 0 });
    void send(files);
  });
}
