import { main } from './main.js';

// The loader takes no top-level await.
void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
