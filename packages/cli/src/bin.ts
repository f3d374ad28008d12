import { main } from './main.js';

// The loader takes no top-level await. A run that never settles must not pass for a success.
process.exitCode = 1;
void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
