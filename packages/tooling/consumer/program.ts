// A user's program. The install check compiles it strictly against the installed package, and runs it.
import { createDatabase, Ellipsoidal, HashmapDatabase, run } from 'kdd';
import * as browser from 'kdd/browser';
import { checkComponent } from 'kdd/testing';
import { MeanDistance } from './plugin.js';

const rows = [
  [5, 1, 0],
  [0, 1, 6],
  [4, 1, 0],
  [0, 2, 7],
];
const { assignment } = await run(Ellipsoidal({ k: 2 }), rows);
if (assignment[0] !== assignment[2] || assignment[1] !== assignment[3] || assignment[0] === assignment[1]) {
  throw new Error(`Wrong clusters: ${assignment.join()}`);
}

await checkComponent(MeanDistance());
const { scores }: browser.OutlierResult = await browser.run(MeanDistance({ k: 1 }), rows);
if (scores[0] !== 1) throw new Error(`Wrong scores: ${scores.join()}`);

const database = await createDatabase(rows);
const part = database.partition(new Map([['first', [0, 1]]]), HashmapDatabase()).get('first');
if (part?.insert([1, 1, 1]) !== 4) throw new Error('A part of an updatable kind takes no insert.');

// @ts-expect-error What is marked internal is not declared.
export const internal = () => HashmapDatabase().create;

// @ts-expect-error A browser has no files.
export const missing = () => browser.FileBasedDatabaseConnection;

// @ts-expect-error The declarations know each option's type.
export const mistyped = () => Ellipsoidal({ k: 'two' });
