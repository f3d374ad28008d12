// The arrays of a built k-d tree, which the caller fills. See `KdTree`.

/** Those of one point. */
export let pointBytes: usize = 0;
/** A `Norm`. */
export let norm: i32 = 0;
export let nodeCount: i32 = 0;
export let points: usize = 0;
export let ids: usize = 0;
export let nextCopies: usize = 0;
export let objectsBefore: usize = 0;
export let starts: usize = 0;
export let ends: usize = 0;
export let seconds: usize = 0;
export let parents: usize = 0;
export let axes: usize = 0;
export let cuts: usize = 0;
export let boxes: usize = 0;
export let stack: usize = 0;
