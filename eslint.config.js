import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const ASSEMBLY = 'packages/*/assembly/**/*.ts';
const TESTS = ['**/*.test.ts', 'test/**/*.ts'];
const NODE_GLOBALS = [
  'AbortController',
  'AbortSignal',
  'Buffer',
  'URL',
  'console',
  'performance',
  'process',
  'setTimeout',
];

/** TypeScript's parser refuses decorators on functions and constants, which AssemblyScript has. Positions are kept. */
const withoutDecorators = {
  meta: { name: 'assemblyscript' },
  preprocess: (text) => [text.replace(/(?<=^\s*)@(inline|lazy|unsafe)\b/gm, (found) => ' '.repeat(found.length))],
  postprocess: (messages) => messages.flat(),
};

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '.cache/']),
  js.configs.recommended,
  {
    languageOptions: { globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])) },
    rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error', 'object-shorthand': 'error' },
  },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      // Components implement asynchronous interfaces, whether or not they have anything to wait for.
      '@typescript-eslint/require-await': 'off',
      // Component definitions are plain objects whose methods never use `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: [...TESTS, 'packages/{bench,tooling}/**'],
    rules: { 'no-console': 'error' },
  },
  {
    files: [ASSEMBLY],
    processor: withoutDecorators,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      // In AssemblyScript == is the same as ===, and integer literals have 64 bits.
      eqeqeq: 'off',
      'no-loss-of-precision': 'off',
      // The host sets exported globals.
      'prefer-const': 'off',
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
