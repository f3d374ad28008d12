// Estimates of Euclidean distances in 16 bits, and Elkan's pass on top of them.
export * from './rounded/bounds';
export * from './rounded/vectors';
