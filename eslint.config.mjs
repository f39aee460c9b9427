import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The arrows of the architecture: what each folder of src/ may import. */
const layers = {
  exact: {},
  language: { folders: ['exact'] },
  question: { folders: ['exact', 'language'] },
  audit: { folders: ['exact', 'question'] },
  search: { folders: ['exact', 'question'] },
  verify: { folders: ['exact', 'language', 'question', 'audit', 'search'] },
  simulate: { folders: ['exact', 'language', 'question'], types: ['verify'] },
  report: { folders: ['exact', 'language'], types: ['verify', 'simulate'] },
  assist: { folders: ['exact', 'language'] },
  editor: { folders: ['verify', 'simulate', 'report', 'assist', 'language'] },
  webview: { folders: ['report'] },
  cli: { folders: ['verify', 'simulate', 'report', 'language'] },
};

function importRule(name, { folders = [], types = [] }) {
  const patterns = Object.keys(layers)
    .filter((other) => other !== name && !folders.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}(/|$)`,
      allowTypeImports: types.includes(other),
      message: `Data flows one way: ${name}/ may not import ${other}/.`,
    }));
  if (name !== 'editor') patterns.push({ regex: '^vscode$', message: 'Only editor/ knows VS Code.' });
  if (name !== 'search') patterns.push({ regex: '^highs', message: 'Only search/highs.ts knows the solver.' });
  if (name === 'audit') patterns.push({ regex: '^[^.]', message: 'The audit uses no library of its own.' });
  return { files: [`src/${name}/**`], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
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
  Object.entries(layers).map(([name, allowed]) => importRule(name, allowed)),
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
        { selector: 'Identifier[name=/^(toDouble|fromDouble|parseFloat)$/]', message: 'The audit has no floats.' },
      ],
    },
  },
);
