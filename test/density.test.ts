import { expect, it } from 'vitest';
import { kdd, kddJson } from './support/index.js';

/** Three blobs, and what scikit-learn 1.2.1 gives for OPTICS(min_samples=4, xi=0.4) and MeanShift(bandwidth=3.5). */
const PEER = {
  rows: [
    [6.01, 0.77],
    [-0.26, 1.0],
    [0.02, 19.96],
    [0.07, 20.54],
    [0.07, -0.11],
    [-0.61, -0.07],
    [6.24, -0.12],
    [6.97, -0.13],
    [-0.14, -0.06],
    [6.48, -0.1],
    [0.61, -0.77],
    [5.91, 0.27],
    [-0.32, -0.12],
    [-0.36, 19.14],
    [-0.77, 18.67],
    [0.71, 20.46],
    [5.88, 0.5],
    [1.12, 20.6],
    [-0.08, -0.2],
    [0.22, 20.56],
    [5.56, -0.15],
    [6.27, -0.25],
    [0.13, -0.17],
    [-2.26, 20.82],
  ],
  order: [0, 6, 9, 7, 21, 11, 16, 20, 10, 4, 8, 12, 18, 22, 5, 1, 14, 2, 3, 15, 17, 19, 13, 23],
  reachabilities: [
    Infinity,
    1.066771,
    2.05,
    0.852115,
    0.894986,
    0.294279,
    0.919239,
    0.490918,
    0.21587,
    0.510882,
    4.988677,
    0.510882,
    0.21587,
    0.90377,
    17.677358,
    0.644981,
    0.510882,
    0.644981,
    0.21587,
    0.644981,
    0.546717,
    0.490918,
    0.212132,
    2.346764,
  ],
  coreDistances: [
    0.919239, 1.125789, 0.852115, 0.644981, 0.21587, 0.545711, 0.510882, 0.730068, 0.21587, 0.490918, 0.894986,
    0.510882, 0.294279, 1.464548, 2.05, 0.644981, 0.716938, 1.051713, 0.212132, 0.632456, 0.717008, 0.632456, 0.291548,
    2.493592,
  ],
  predecessors: [-1, 8, 14, 2, 10, 12, 0, 9, 4, 6, 20, 6, 8, 2, 1, 3, 11, 15, 4, 3, 11, 9, 18, 3],
  spans: [
    [0, 23],
    [0, 15],
    [0, 7],
    [8, 15],
    [16, 23],
  ],
  modes: [
    [6.165, 0.09875],
    [-0.075, -0.0625],
    [-0.15625, 20.09375],
  ],
  modeOf: [0, 1, 2, 2, 1, 1, 0, 0, 1, 0, 1, 0, 1, 2, 2, 2, 0, 2, 1, 2, 0, 0, 1, 2],
};

const stdin = `x,y\n${PEER.rows.join('\n')}\n`;
const resultOf = (args: string, input = stdin) => kddJson(`-dbc.in - ${args}`, { stdin: input }).results[0];
const near = (values: number[]) => values.map((value) => (value < Infinity ? expect.closeTo(value, 5) : 'Infinity'));

it("gives scikit-learn's order and nested clusters under ELKI's names", () => {
  const { clusters, clusterOrder, steepAreas } = resultOf(
    '-algorithm clustering.optics.OPTICSXi -opticsxi.xi 0.4 -opticsxi.algorithm OPTICSList -optics.minpts 4 -opticsxi.keepsteep',
  );
  expect(clusterOrder).toMatchObject({
    order: PEER.order,
    predecessors: PEER.predecessors,
    reachabilities: near(PEER.reachabilities),
    coreDistances: near(PEER.coreDistances),
  });
  expect(clusters.map(({ start, end }: any) => [start, end])).toEqual(PEER.spans);
  expect(steepAreas[0]).toMatchObject({ direction: 'down', start: 0 });
});

it("finds scikit-learn's modes with the uniform kernel", () => {
  const { assignment, clusters } = resultOf(
    '-algorithm clustering.NaiveMeanShiftClustering -meanshift.kernel UniformKernelDensityFunction -meanshift.kernel-bandwidth 3.5',
  );
  expect(assignment.map((cluster: number) => clusters[cluster].mean)).toEqual(
    PEER.modeOf.map((mode) => near(PEER.modes[mode])),
  );
});

it('shifts alike on one thread with an index and on several without', () => {
  const args = '-dbc RandomDoubleVectorDatabaseConnection -dbc.dim 2 -dbc.size 600 -algorithm meanshift -bandwidth 0.2';
  expect(kddJson(`${args} -threads 3`).results).toEqual(kddJson(`${args} -threads 1 -db.index MemoryKDTree`).results);
});

it('writes the order beside the input rows, dropped ones included', () => {
  const args = '-dbc.in - -dbc.filter NoMissingValuesFilter -algorithm optics -minpts 2 -epsilon 5 -format csv';
  expect(kdd(args, { stdin: 'x,y\n0,0\nNA,0\n20,0\n3,0\n1,0\n' }).stdout.split(/\r?\n/)).toEqual([
    'x,y,order,reachability,core_distance,predecessor_order',
    '0,0,0,Infinity,1,',
    'NA,0,,,,',
    '20,0,3,Infinity,Infinity,',
    '3,0,2,2,2,1',
    '1,0,1,1,1,0',
    '',
  ]);
});

it('draws the reachabilities in the summary', () => {
  const { stdout } = kdd('-dbc.in - -algorithm optics -minpts 4', { stdin });
  expect(stdout).toContain('a cluster order of 24 rows');
  expect(stdout).toMatch(/0 │█[▁-▇]{7}█[▁-▇]{7}█[▁-█]{7}\n/);
});

it('says which epsilon it chose, and that one gives the same clusters', () => {
  const { results, notes } = kddJson('-dbc.in - -algorithm dbscan -minpts 4', { stdin });
  const [{ epsilon, assignment, clusters }] = results;
  expect(notes).toContainEqual(expect.stringContaining(`ε = ${epsilon},`));
  expect(clusters.length).toBeGreaterThan(1);
  expect(resultOf(`-algorithm dbscan -minpts 4 -epsilon ${epsilon}`).assignment).toEqual(assignment);
});

it("runs SNN under ELKI's names", () => {
  const options = '-sharedNearestNeighbors 8 -snn.epsilon 8 -snn.minpts 8 -SNNDistance ManhattanDistanceFunction';
  const { assignment } = resultOf(`-algorithm clustering.SNNClustering ${options}`);
  const blobs = [...new Set(PEER.modeOf)];
  expect(assignment).toEqual(PEER.modeOf.map((blob) => blobs.indexOf(blob)));
});

it.each([
  ['opticsxi -xi 0.1 -opticsxi.algorithm dbscan -minpts 3', 2, 'must be a variant of OPTICS'],
  ['snn -k 3 -epsilon 4 -minpts 2', 2, 'cannot share 4'],
  ['snn -k 30 -epsilon 4 -minpts 2', 1, 'only 24 objects'],
])('refuses -algorithm %s', (args, status, cause) => {
  expect(kdd(`-dbc.in - -algorithm ${args}`, { stdin })).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
});
