import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const IN_PAGE = ['clock', 'stage', 'pinchread', 'reader', 'camera', 'host', 'probe'];

export default defineConfig(
  { ignores: ['dist', 'generated'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "A reader's text must never be parsed as markup.",
        })),
      ],
    },
  },
  {
    files: ['src/**/*.ts', 'page/**/*.ts', 'lab/*.ts', 'examples/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['tests/**/*.ts'], extends: [typescript.configs.recommended] },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // These files hold functions that run in the page, beside the names that the harness sets up there.
  {
    files: ['tests/**/*.js', 'bench/**/*.js'],
    languageOptions: {
      globals: { ...globals.browser, ...Object.fromEntries(IN_PAGE.map((name) => [name, 'readonly'])) },
    },
  },
);
