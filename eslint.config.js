import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { createProjectGraphAsync } from 'nx/src/devkit-exports.js';
import tseslint from 'typescript-eslint';

// Without a current project graph, the boundary rule skips its checks and lint passes.
await createProjectGraphAsync();

const LIBS = ['types', 'parser', 'metadata', 'engine', 'folder', 'library', 'bam', 'store', 'dispatch', 'service'];

/** By project tag. A project may also import what its imports may; one that is not listed may import nothing. */
const MAY_IMPORT = {
  types: [],
  parser: ['types'],
  metadata: ['parser'],
  engine: ['metadata'],
  folder: ['engine'],
  library: ['folder'],
  bam: ['metadata'],
  store: ['types'],
  dispatch: ['store'],
  service: ['dispatch'],
  api: ['bam', 'service'],
  admin: LIBS,
  worker: LIBS,
  console: ['metadata'],
  cli: LIBS,
  tools: LIBS,
  testing: [],
};

const reachedFrom = (tag) => MAY_IMPORT[tag].flatMap((imported) => [imported, ...reachedFrom(imported)]);

const TESTS = ['**/*.spec.ts', '**/testing/**'];

export default defineConfig(
  globalIgnores(['dist', 'coverage', '.nx', '**/generated']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.nodeBuiltin },
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          allow: ['#testing'],
          // The command line loads libraries on demand, to start quickly.
          checkDynamicDependenciesExceptions: ['#*'],
          depConstraints: Object.keys(MAY_IMPORT).map((tag) => ({
            sourceTag: tag,
            onlyDependOnLibsWithTags: [...new Set(reachedFrom(tag))],
          })),
        },
      ],
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    // The rules that need types are in .oxlintrc.json, where they take a tenth of the time.
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The package's own name would be a way round the boundaries.
      'no-restricted-imports': ['error', 'cubewright', '#testing'],
    },
  },
  {
    files: ['apps/console/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: "Users' text must stay text." },
      ],
    },
  },
);
