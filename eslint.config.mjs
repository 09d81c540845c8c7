import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const SOURCE = ['{shared,electron,renderer}/**/*.{ts,tsx}'];
/** The two ends of the typed protocol. */
const IPC_FILES = ['electron/preload/index.ts', 'electron/main/ipc.ts'];
const ONE_PLACE = 'Only a system/ folder knows which operating system this is. Give it a function that says what you need.';

export default defineConfig(
  globalIgnores(['dist', 'out', 'test-results', 'test/samples']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      // Control characters are this program's subject.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: [...SOURCE, 'build/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'max-lines': ['error', 350],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // Every call of the protocol answers with a promise, whether it waits or not.
      '@typescript-eslint/require-await': 'off',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: SOURCE,
    ignores: IPC_FILES,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^ipc(Main|Renderer)$/]',
          message: `Use the typed protocol; raw IPC stays in ${IPC_FILES.join(' and ')}.`,
        },
        {
          selector: 'Identifier[name=/^(rm|cp)Sync$/]',
          message: 'On Windows, some versions of Node make this do nothing to a path outside ASCII. To remove, use removeOwn.',
        },
      ],
    },
  },
  {
    files: ['electron/{engine,cli}/**/*.ts'],
    ignores: ['**/system/**'],
    rules: {
      'no-restricted-properties': ['error', { object: 'process', property: 'platform', message: ONE_PLACE }],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { group: ['**/system/platform', 'koffi'], message: ONE_PLACE },
            { regex: '^(node:)?(os|process)$', importNames: ['default', 'platform', 'type'], message: ONE_PLACE },
          ],
        },
      ],
    },
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
