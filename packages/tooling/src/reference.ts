// Writes docs/reference.md from the built-in components' own declarations.
import { builtIns } from '@kdd/kdd';
import { refreshOrCheck } from './committed-file.js';
import { referencePage } from './reference-page.js';

refreshOrCheck('docs/reference.md', referencePage(builtIns.components.map(({ definition }) => definition)), 'docs');
