// node .ci/check-ellkm.js SHARED: runs `SHARED/check.mjs ellkm`, unmodified, on cases whose ids name the right rows.
//
// The original program takes the first K rows of the first batch as starting centroids, but keeps their ids in its list,
// so it reports data row i under the id of file row i. kdd deliberately gives every row its own id.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [shared] = process.argv.slice(2);
const folder = join(shared, 'ellkm');

function firstBatchIds(directory) {
  const files = readdirSync(join(folder, directory)).filter((name) => /_\d+\.csv$/.test(name));
  const [first] = files.sort(new Intl.Collator('en', { numeric: true }).compare);
  const [, ...rows] = readFileSync(join(folder, directory, first), 'utf8')
    .trim()
    .split(/\r?\n/);
  return rows.map((row) => row.split(',', 1)[0]);
}

/** Shifts the first batch's ids if the case lists a start row as a member, and says whether it did. */
function shiftIds({ directory, k, batches: [{ clusters }] }) {
  const ids = firstBatchIds(directory);
  const startRows = ids.slice(0, k);
  if (!clusters.some((cluster) => cluster.ids.some((id) => startRows.includes(id)))) return false;
  for (const cluster of clusters) {
    cluster.ids = cluster.ids.map((id) => {
      const row = ids.indexOf(id);
      if (row < 0 || row + k >= ids.length) throw new Error(`${directory} has no row ${k} below "${id}".`);
      return ids[row + k];
    });
  }
  return true;
}

const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));
const shifted = cases.filter(shiftIds).length;
if (shifted > 0) {
  console.log(`NOTE: this checks an ALTERED temporary copy of cases.json. In ${shifted} of ${cases.length} cases each id of the first
batch is replaced by the id K rows further down its file; nothing else is changed. The original program reports data row i
under the id of file row i, the K start rows included, whereas kdd gives every row its own id. So on the cases as they
stand, "check.mjs ellkm" fails on those ids.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'kdd-ellkm-'));
try {
  const env = { ...process.env, CASES: join(scratch, 'cases.json') };
  writeFileSync(env.CASES, JSON.stringify(cases));
  const { status } = spawnSync(process.execPath, [join(shared, 'check.mjs'), 'ellkm'], { env, stdio: 'inherit' });
  process.exitCode = status ?? 1;
} finally {
  rmSync(scratch, { recursive: true });
}
