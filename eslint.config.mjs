import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import imports from './scripts/import-rules.mjs';

/** The arrows of the architecture: what each layer of src/ may import. docs/contributing.md has the same table. */
const layers = {
  exact: {},
  rigorous: { folders: ['exact'] },
  numeric: { folders: ['exact', 'rigorous'] },
  formats: { folders: ['exact'] },
  language: { folders: ['exact', 'formats'] },
  dynamics: { folders: ['exact', 'rigorous', 'formats', 'language'] },
  'formats/pacti': { folders: ['exact', 'formats', 'language', 'dynamics'] },
  obligation: { folders: ['exact', 'rigorous', 'dynamics'] },
  audit: { folders: ['exact', 'dynamics', 'obligation'] },
  search: { folders: ['exact', 'rigorous', 'numeric', 'dynamics', 'obligation'] },
  verify: { folders: ['exact', 'rigorous', 'dynamics', 'obligation', 'audit', 'search'] },
  report: {
    folders: ['exact', 'numeric', 'formats', 'language', 'dynamics', 'obligation', 'audit'],
    types: ['search', 'verify', 'simulate'],
  },
  certificate: { folders: ['exact', 'rigorous', 'numeric', 'dynamics', 'obligation', 'audit', 'verify', 'report'] },
  worker: {
    folders: [
      'language',
      'dynamics',
      'search',
      'verify',
      'report',
      'certificate',
      'simulate',
      'explore',
      'explore/margins',
    ],
  },
  assist: { folders: ['exact', 'numeric', 'formats', 'language', 'dynamics'] },
  simulate: {
    folders: ['exact', 'numeric', 'formats', 'language', 'dynamics', 'obligation', 'assist'],
    types: ['report'],
  },
  'explore/margins': { folders: ['exact', 'numeric', 'dynamics', 'obligation', 'audit', 'search', 'verify', 'report'] },
  explore: {
    folders: ['exact', 'numeric', 'language', 'dynamics', 'obligation', 'search', 'verify', 'report', 'worker'],
  },
  library: { folders: ['formats', 'language', 'dynamics', 'report', 'certificate', 'worker', 'simulate', 'explore'] },
  'index.ts': { folders: ['report', 'explore', 'library'] },
  editor: {
    folders: [
      'formats',
      'language',
      'dynamics',
      'formats/pacti',
      'report',
      'certificate',
      'worker',
      'assist',
      'simulate',
      'explore',
    ],
  },
  webview: { folders: ['report'] },
  cli: {
    folders: [
      'language',
      'dynamics',
      'formats/pacti',
      'report',
      'certificate',
      'worker',
      'simulate',
      'explore',
      'library',
    ],
  },
};

function packageRule(name) {
  const patterns = [];
  if (name !== 'editor') patterns.push({ regex: '^vscode$', message: 'Only editor/ knows VS Code.' });
  if (name !== 'search') patterns.push({ regex: '^highs', message: 'Only search/lp/highs.ts knows the solver.' });
  if (name === 'audit') patterns.push({ regex: '^[^.]', message: 'The audit uses no library of its own.' });
  const files = [`src/${name}`, `src/${name}/**`];
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test/output'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    plugins: { imports },
    rules: { 'imports/layers': ['error', layers], 'imports/no-cycles': 'error' },
  },
  Object.keys(layers).map(packageRule),
  {
    files: ['src/**'],
    ignores: ['src/audit/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TSAsExpression Identifier[name=/^(Audited|Finding|Verdict|CheckResult)$/]',
          message: 'Only audit/ may make a verdict.',
        },
      ],
    },
  },
  {
    files: ['src/audit/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(toDouble|parseFloat)$/]',
          message: 'The audit rounds nothing without a bound.',
        },
      ],
    },
  },
);
