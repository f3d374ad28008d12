import { Parameterizer, splitArguments } from '@kdd/parameters';
import { Registry } from '@kdd/task';
import { expect, test } from 'vitest';
import { builtIns, run } from '../../../../kdd/src/index.js';
import { formOptions } from '../../form/catalog.js';
import { commandLineOf } from '../../form/command-line.js';
import { entriesOf } from '../../form/entries.js';
import { goalsFor } from './goals.js';

const registry = new Registry([builtIns]);

function configured(algorithm) {
  const options = { algorithms: formOptions.algorithms };
  const { words } = commandLineOf(entriesOf(registry, options, { algorithms: [algorithm] }));
  const sweeps = { key: 'algorithms', shared: [] } as const;
  return new Parameterizer(registry).parseWithSweeps(options, splitArguments(words), sweeps).algorithms;
}

test.each(['dense', 'sparse', 'bits'])('every suggestion for %s data is a valid command', (storage) => {
  for (const rows of [1, 5, 40, 1e6]) {
    const goals = goalsFor({ format: 'CSV', storage, rows, duplicateRows: 0 } as any);
    expect(goals).not.toEqual([]);
    for (const { algorithm } of goals) expect(configured(algorithm)[0].definition.name).toBe(algorithm.name);
  }
});

test.each([2, 3, 30])('every suggestion runs on %d dense rows', async (rows) => {
  const data = Array.from({ length: rows }, (_, row) => [row, Math.sin(row)]);
  for (const algorithm of goalsFor({ format: 'CSV', storage: 'dense', rows, duplicateRows: 0 } as any).flatMap((goal) =>
    configured(goal.algorithm),
  )) {
    const result: any = await run(algorithm, data);
    expect(result.assignment ?? result.scores).toHaveLength(rows);
  }
});
