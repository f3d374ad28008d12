import type { FormValues, JobEvent, Setup, Upload, Verdict } from '../../protocol.js';

export function addressOf(path: string, parameters: Readonly<Record<string, string>> = {}): string {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  return `${path}?${new URLSearchParams({ ...parameters, token }).toString()}`;
}

async function ask(address: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(address, init).catch(lostContact);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

function lostContact(): never {
  throw new Error('kdd gui does not answer. Start it again, and open the address that it prints.');
}

const post = (path: string, values: FormValues, signal?: AbortSignal): Promise<Response> =>
  ask(addressOf(path), { method: 'POST', body: JSON.stringify(values), signal });

export const fetchSetup = async (): Promise<Setup> => (await ask(addressOf('/setup'))).json() as Promise<Setup>;

export const check = async (values: FormValues): Promise<Verdict> =>
  (await post('/check', values)).json() as Promise<Verdict>;

export async function upload(file: File, group?: string): Promise<Upload> {
  // A dropped folder looks like a file until it is read.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`)));
  const address = addressOf('/upload', { name: file.name, ...(group && { group }) });
  return (await ask(address, { method: 'POST', body: file })).json() as Promise<Upload>;
}

/** The events of a job, which ends when the signal fires. A failure is thrown. */
export async function* jobEvents(
  path: '/inspect' | '/run',
  values: FormValues,
  signal: AbortSignal,
): AsyncGenerator<JobEvent> {
  const reader = (await post(path, values, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; reader;) {
    const { done, value } = await reader.read().catch(lostContact);
    if (done) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      signal.throwIfAborted();
      const event = JSON.parse(line) as JobEvent;
      if (event.type === 'failed') throw new Error(event.message);
      yield event;
    }
  }
}
