// Gives each row to the direction with which it has the largest dot product.
import { getF64, getI32, setF64, setI32 } from './shared/arrays';
import { multiply } from './shared/products';
import { visit } from './shared/rows';

export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

export let k: i32 = 0;
export let stride: usize = 0;
export let directions: usize = 0;
export let products: usize = 0;
export let clusterOf: usize = 0;
export let similarities: usize = 0;

const ROUNDING = 1e-12;

/** A row that has a cluster keeps it on a tie. For one that has none, the lowest number wins. */
export function assign(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const id = visit(position);
    multiply<f64>(directions, stride, products);
    let best = 0;
    for (let cluster = 1; cluster < k; cluster++) {
      if (getF64(products, cluster) > getF64(products, best)) best = cluster;
    }
    const own = getI32(clusterOf, id);
    const most = getF64(products, best);
    if (own >= 0 && most - getF64(products, own) <= ROUNDING * abs(most)) best = own;
    setI32(clusterOf, id, best);
    setF64(similarities, id, getF64(products, best));
  }
}
