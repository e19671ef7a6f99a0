import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder of src may import from the others. */
const LAYERS = {
  engine: [],
  import: ['engine'],
  store: ['engine'],
  services: ['engine', 'import', 'store'],
  resolvers: ['engine', 'services'],
  server: ['engine', 'import', 'store', 'services', 'resolvers'],
  cli: ['engine', 'import', 'store', 'services', 'resolvers', 'server'],
};

const NUMERICAL_LIBRARIES_ONLY = {
  regex: '^(?!\\.|ml-matrix$|pure-rand)',
  message: 'The engine is pure: it imports numerical libraries only.',
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    ...others.map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      message: `${layer} must not import ${other}.`,
    })),
    ...(layer === 'engine' ? [NUMERICAL_LIBRARIES_ONLY] : []),
  ];
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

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
  { files: ['tests/**'], languageOptions: { globals: globals.jest } },
  layerRules,
);
