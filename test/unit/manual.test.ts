/** Runs the manual, so that what it shows is what the product does. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { contributes } from '../../package.json';
import { folder, suretyIn, write } from './cli/command-line';

const pages = ['README.md', 'examples/README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const FENCE = /^```(\w*)\n(.*?)^```$/gms;

const read = (page: string) => readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
const proseOf = (page: string) => read(page).replace(FENCE, '');
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, capture]) => capture);
const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(FENCE)].filter((match) => match[1] === language).map((match) => match[2]);

/** As much of a shell as the manual uses: quotes, and `>`. */
function shell(cwd: string, command: string) {
  const [call, target] = command.split(' > ');
  const [, ...args] = captures(call, /("[^"]*"|\S+)/g).map((word) => word.replaceAll('"', ''));
  const { status, stdout, stderr } = suretyIn(cwd, ...args);
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  if (target) write(join(cwd, target), stdout);
  return stdout;
}

const copyExamples = (cwd: string) => cpSync('examples', join(folder, cwd, 'examples'), { recursive: true });

/** Any time will do, and `…` stands for any lines. */
function patternOf(shown: string) {
  const literal = shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${literal.replace(/\d+ ms/g, '[\\d.,]+ m?s').replace(/^…\n/gm, '(?:.*\\n)*')}$`);
}

/** The YAML of this page is for CI services. */
const CI = 'docs/ci.md';

describe.each(pages.filter((page) => page !== CI && blocksOf(page, 'yaml').length > 0))('%s', (page) => {
  const cwd = basename(page, '.md');
  const files = blocksOf(page, 'yaml').map((text, i) => {
    const name = /^# (\S+\.contract\.yaml)\n/.exec(text)?.[1] ?? `example-${i + 1}.contract.yaml`;
    write(join(cwd, name), text);
    return name;
  });
  const blocks = [...blocksOf(page, 'yaml'), ...blocksOf(page, 'console')];
  if (blocks.some((text) => text.includes('examples/'))) copyExamples(cwd);

  test.each(files)('%s has no problems, and gets the verdicts that it expects', (name) => {
    expect(JSON.parse(shell(cwd, `surety check ${name} --json`)).files[0].problems).toEqual([]);
  });

  const commands = blocksOf(page, 'console').flatMap((block) => [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)]);
  test.each(commands.map(([, command, shown]) => [command, shown]))('%s prints what is shown', (command, shown) => {
    expect(shell(cwd, command)).toMatch(patternOf(shown));
  });
});

test.each(blocksOf(CI, 'yaml').map((text) => [Object.keys(parse(text))[0], text]))(
  'the commands of the CI job that starts with "%s" pass',
  (cwd, text) => {
    write(join(cwd, 'lag.contract.yaml'), blocksOf('README.md', 'yaml')[0]);
    const commands = captures(text, /npx (surety .*)/g);
    expect(commands).not.toEqual([]);
    for (const command of commands) shell(cwd, command.replace('$CI_NODE_TOTAL', '3').replace(/\$\w+/g, '1'));
  },
);

const anchorsOf = (page: string) =>
  captures(proseOf(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links and paths of %s resolve', (page) => {
  const prose = proseOf(page);
  const links = [...captures(prose.replace(/`.*?`/g, ''), /\]\((.*?)\)/g), ...captures(prose, /^\[.*?\]: (\S+)/gm)];
  const broken = links.filter((link) => {
    if (link.startsWith('https://')) return false;
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const paths = captures(prose, /[` ]((?:src|test|bench|scripts|syntaxes|media)\/[\w./-]*)[` ]/g);
  const missing = paths.filter((path) => path !== 'test/output' && !existsSync(path));
  expect([...broken, ...missing]).toEqual([]);
});

const absentFrom = (page: string, words: string[]) => words.filter((word) => !read(page).includes(word));

test('the README lists every page', () => {
  expect(absentFrom('README.md', pages.slice(1))).toEqual([]);
});

test('the README shows its design as the gallery has it', () => {
  expect(blocksOf('README.md', 'yaml')).toEqual([read('examples/suspension.contract.yaml')]);
});

test('the gallery lists every design, and their runs keep their contracts', () => {
  const designs = readdirSync('examples').filter((name) => name.endsWith('.contract.yaml'));
  expect(absentFrom('examples/README.md', designs)).toEqual([]);
  const paths = designs.map((name) => `examples/${name}`).filter((path) => /^runs:/m.test(read(path)));
  copyExamples('gallery');
  shell('gallery', `surety run ${paths.join(' ')}`);
});

test('every command, option and setting is on its page', () => {
  const help = shell('.', 'surety --help');
  // The table of commands links each to the page that has its options.
  for (const usage of help.split('Usage: ').slice(1)) {
    const [command] = captures(usage, /^(surety \w+)/g);
    const [link] = captures(read('docs/command-line.md'), new RegExp(`\\[\`${command}\`\\]\\(([^#)]*)`, 'g'));
    expect(link, command).toBeDefined();
    const options = captures(usage, /(--(?!help|version)[a-z]+)/g);
    expect(absentFrom(`docs/${link || 'command-line.md'}`, options), command).toEqual([]);
  }
  const { commands, configuration } = contributes;
  const names = [...commands.map(({ title }) => `Surety: ${title}`), ...Object.keys(configuration.properties)];
  expect(absentFrom('docs/editor.md', names)).toEqual([]);
});

test('the architecture gives the imports that the linter allows', async () => {
  const { rules } = await new ESLint().calculateConfigForFile('src/index.ts');
  const layers: Record<string, { folders?: string[]; types?: string[] }> = rules['imports/layers'][1];
  const rows = [...read('docs/contributing.md').matchAll(/^\| `(\S+)` +\|.*\| (?:yes)? +\|(.*)\|$/gm)];
  const table = rows.map(([, name, cell]) => {
    const [folders, types] = cell.split('types of').map((text) => captures(text, /`(\S+?)`/g));
    return [name, { folders: folders.length > 0 ? folders : undefined, types }];
  });
  expect(Object.fromEntries(table)).toEqual(layers);
  expect(
    Object.keys(layers)
      .filter((name) => !name.includes('/'))
      .sort(),
  ).toEqual(readdirSync('src').sort());
});
