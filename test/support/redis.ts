import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;
export const PASSWORD = 'p@ss-of-the-test';

/** A process that runs beside the test. */
export class Running {
  stdout = '';
  stderr = '';
  readonly ended: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(program: string, args: readonly string[], cwd?: string) {
    this.child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
    this.child.stdout?.on('data', (text) => (this.stdout += text));
    this.child.stderr?.on('data', (text) => (this.stderr += text));
    this.ended = once(this.child, 'close').then(([status]) => status);
  }

  /** Waits until it has printed the text. */
  async says(text: string): Promise<this> {
    while (!(this.stdout + this.stderr).includes(text)) {
      const hasEnded = await Promise.race([this.ended.then(() => true), new Promise((wake) => setTimeout(wake, 10))]);
      if (hasEnded && !(this.stdout + this.stderr).includes(text)) throw new Error(`It ended with: ${this.stderr}`);
    }
    return this;
  }

  signal(name: NodeJS.Signals): void {
    this.child.kill(name);
  }

  stop(name: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    this.signal(name);
    return this.ended;
  }
}

/** A server of the test's own, on loopback, with a password and no files. */
export async function startRedis(): Promise<{ server: Running; url: string; port: number }> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((closed) => probe.close(closed));
  const settings = { bind: '127.0.0.1', port: String(port), save: '', requirepass: PASSWORD };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  const server = await new Running('redis-server', args).says('Ready to accept');
  return { server, port, url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}` };
}
