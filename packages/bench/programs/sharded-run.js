// Clusters shards on one thread, or on workers with a Redis of their own, and prints what the phases cost.
// Usage: node sharded-run.js WORKERS ALGORITHM_OPTIONS_AS_JSON FILE…
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { BullMQExecutor, Ellipsoidal, FirstK, KDDTask, ShardedDatabaseConnection } from '../../../dist/index.js';

const [workers, options, ...files] = process.argv.slice(2);
const children = [];

async function start(program, args, readyText) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  children.push(child);
  await new Promise((ready, fail) => {
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => text.includes(readyText) && ready());
    child.on('exit', () => fail(new Error(`${program} ended.`)));
  });
}

async function startCluster() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String(probe.address().port);
  await once(probe.close(), 'close');
  await start('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], 'Ready to accept');
  const redis = `redis://127.0.0.1:${port}`;
  for (let i = 0; i < workers; i++)
    await start(process.execPath, ['dist/cli.cjs', 'worker', '-redis', redis], 'is ready');
  return { port, executor: BullMQExecutor({ redis }) };
}

/** The clock, and the processor time and traffic so far. */
function meters(port) {
  const { user, system } = process.cpuUsage();
  const own = { seconds: performance.now() / 1000, cpuSeconds: (user + system) / 1e6 };
  if (!port) return own;
  const info = execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, 'info'], { encoding: 'utf8' });
  const field = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(info)[1]);
  const redisCpuSeconds = field('used_cpu_sys') + field('used_cpu_user');
  return { ...own, redisCpuSeconds, redisBytesIn: field('total_net_input_bytes') };
}

try {
  const { port, executor } = workers > 0 ? await startCluster() : {};
  const { firstK, ...settings } = JSON.parse(options);
  const marks = new Map();
  const marked = new Set(['Reading shards', 'Sampling', 'Round 1', 'Writing assignments']);
  const onProgress = ({ phase }) => marked.delete(phase) && marks.set(phase, meters(port));
  const { results } = await new KDDTask({
    connection: ShardedDatabaseConnection({ in: files, assignments: `.cache/bench/assignments-${files.length}` }),
    algorithms: [Ellipsoidal({ ...settings, ...(firstK && { initialization: FirstK() }) })],
    executor,
    threads: 1,
  }).run({ onProgress });
  const [{ objective, iterations }] = results;
  const between = (from, to, count) =>
    Object.fromEntries(
      Object.entries(marks.get(to)).map(([key, value]) => [key, (value - marks.get(from)[key]) / count]),
    );
  const reading = between('Reading shards', 'Sampling', 1);
  console.log(
    JSON.stringify({ objective, iterations, reading, round: between('Round 1', 'Writing assignments', iterations) }),
  );
} finally {
  for (const child of children) child.kill('SIGKILL');
}
