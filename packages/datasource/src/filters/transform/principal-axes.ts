import { formatCount, inputError, KddError, plural, type DenseColumn, type RunContext } from '@kdd/core';

/** The decomposition cannot be interrupted, and its time grows with the cube of this. */
export const MAX_ORDER = 1000;

/** Orthogonal directions by falling population variance. Those along which the data does not vary are left out. */
export interface PrincipalAxes {
  readonly variances: readonly number[];
  /** A unit vector whose largest entry is positive. */
  axis(rank: number): number[];
}

export function requireDecomposable({ size, dimensions }: { size: number; dimensions: number }): void {
  if (Math.min(size, dimensions) <= MAX_ORDER) return;
  const shape = `${plural(size, 'row')} of ${plural(dimensions, 'feature')}`;
  throw new KddError('KDD_LIMIT', `PCA needs at most ${formatCount(MAX_ORDER)} rows or features, but got ${shape}.`, {
    remedy: 'Select features or sample rows first.',
  });
}

/** Decomposes the covariance matrix or, if there are fewer rows than features, the rows' smaller Gram matrix. */
export async function principalAxes(centred: DenseColumn, context: RunContext): Promise<PrincipalAxes> {
  const { size, dimensions, values } = centred;
  const wide = size < dimensions;
  const products = await (wide ? gramMatrix : covarianceMatrix)(centred, context);
  if (!products.every((row, at) => Number.isFinite(row[at]))) {
    throw inputError('The values are too large for PCA.', { remedy: 'Scale them first, with the minmax filter.' });
  }
  for (let i = 0; i < products.length; i++) for (let j = 0; j <= i; j++) products[j][i] = products[i][j] /= size;

  const { EigenvalueDecomposition, Matrix } = await import('ml-matrix');
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(products), {
    assumeSymmetric: true,
  });
  const roundingNoise = Math.max(...realEigenvalues) * Math.max(products.length, 16) * Number.EPSILON;
  const order = [...realEigenvalues.keys()]
    .filter((at) => realEigenvalues[at] > roundingNoise)
    .sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  return {
    variances: order.map((at) => realEigenvalues[at]),
    axis(rank) {
      const eigenvector = eigenvectorMatrix.getColumn(order[rank]);
      if (!wide) return oriented(eigenvector);
      const axis = new Array<number>(dimensions).fill(0);
      for (let id = 0; id < size; id++) {
        for (let feature = 0; feature < dimensions; feature++)
          axis[feature] += eigenvector[id] * values[id * dimensions + feature];
      }
      return oriented(axis);
    },
  };
}

const squareMatrix = (order: number): Float64Array[] => Array.from({ length: order }, () => new Float64Array(order));

/** The lower triangle of XᵀX. */
async function covarianceMatrix(
  { size, dimensions, values }: DenseColumn,
  { forEach }: RunContext,
): Promise<Float64Array[]> {
  const matrix = squareMatrix(dimensions);
  await forEach('Computing covariances', size, (id) => {
    const start = id * dimensions;
    for (let i = 0; i < dimensions; i++) {
      const row = matrix[i];
      const value = values[start + i];
      for (let j = 0; j <= i; j++) row[j] += value * values[start + j];
    }
  });
  return matrix;
}

/** The lower triangle of XXᵀ. */
async function gramMatrix({ size, dimensions, values }: DenseColumn, { forEach }: RunContext): Promise<Float64Array[]> {
  const matrix = squareMatrix(size);
  await forEach('Computing covariances', size, (i) => {
    for (let j = 0; j <= i; j++) {
      let product = 0;
      for (let at = 0; at < dimensions; at++) product += values[i * dimensions + at] * values[j * dimensions + at];
      matrix[i][j] = product;
    }
  });
  return matrix;
}

function oriented(axis: readonly number[]): number[] {
  const largest = axis.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best), 0);
  const length = largest * Math.sqrt(axis.reduce((square, value) => square + (value / largest) ** 2, 0));
  return axis.map((value) => value / length);
}
