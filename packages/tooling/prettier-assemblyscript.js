// Lets Prettier format AssemblyScript. TypeScript's parser refuses a decorator on a function, so one that has a line to
// itself is parsed as a comment of the same length. Prettier prints comments from the original text.
import { parsers as builtIn } from 'prettier/plugins/typescript';

const DECORATOR_LINE = /^( *)@\w(?=\w*\r?$)/gm;

export const parsers = {
  assemblyscript: {
    ...builtIn.typescript,
    parse: (text, options) => builtIn.typescript.parse(text.replace(DECORATOR_LINE, '$1//'), options),
  },
};
