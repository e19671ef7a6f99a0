import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Services hold the client, so the rules on imports alone could not keep them from using it. */
const NO_PRISMA = ['object.name', 'object.property.name'].map((holder) => ({
  selector: `MemberExpression[${holder}=/^(db|prisma)$/]`,
  message: 'Prisma stays in src/store/. Call one of its functions.',
}));
const NO_SQL = {
  selector: "CallExpression[callee.property.name='query']",
  message: 'SQL stays in src/store/. Call one of its functions.',
};

export default defineConfig(
  globalIgnores(['dist', '**/generated', '.cache', '.kohorte', 'coverage']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    // The rules on imports cannot see a global. The other two reach only what the user names: a server, and its keys.
    files: ['src/**/*.ts'],
    ignores: ['src/cli/download/**', 'src/cli/common/api.ts', 'src/server/gate/verify-jwt.ts'],
    rules: {
      'no-restricted-globals': ['error', { name: 'fetch', message: 'Only `kohorte country` goes online.' }],
    },
  },
  { files: ['tests/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/store/**'],
    rules: { 'no-restricted-syntax': ['error', ...NO_PRISMA, NO_SQL] },
  },
);
