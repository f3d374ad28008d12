// Gives each row to the direction with which it has the largest dot product.
import { getF64, setF64, setI32 } from './shared/arrays';
import { multiply } from './shared/products';
import { visit } from './shared/rows';

export { dense, order, rowSizes, rowStarts, tileFeatures, tileValues } from './shared/rows';

export let k: i32 = 0;
export let stride: usize = 0;
export let directions: usize = 0;
export let products: usize = 0;
export let clusterOf: usize = 0;
export let similarities: usize = 0;

/** The lowest number wins a tie. */
export function assign(count: i32): void {
  for (let position = 0; position < count; position++) {
    const id = visit(position);
    multiply<f64>(directions, stride, products);
    let best = 0;
    for (let cluster = 1; cluster < k; cluster++) {
      if (getF64(products, cluster) > getF64(products, best)) best = cluster;
    }
    setI32(clusterOf, id, best);
    setF64(similarities, id, getF64(products, best));
  }
}
