// The licence notices of the packages that the bundles hold. They come from esbuild's own list of its inputs.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const PACKAGE = /^(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
/** For a package that only names its licence. */
const STANDARD_TEXTS = { 'Apache-2.0': 'node_modules/typescript/LICENSE.txt' };

/** For each built file, the folders of the packages in it. */
const held = new Map();

/** An esbuild plugin. */
export const notePackages = {
  name: 'note-packages',
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      for (const [output, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
        held.set(basename(output), new Set(Object.keys(inputs).flatMap((input) => PACKAGE.exec(input)?.[1] ?? [])));
      }
    });
  },
};

/** Call it once all is built. An HTML report travels alone, so its script carries notices of its own. */
export function writeNotices() {
  writeFileSync('dist/NOTICES.txt', noticesOf([...held.keys()]));
  const own = `Surety\n\n${readFileSync('LICENSE', 'utf8')}\n${noticesOf(['report.js', 'report.css'])}`;
  if (/\*\/|<\/script|<!--/i.test(own)) throw new Error('A licence has text that would end its comment in a report.');
  appendFileSync('dist/report.js', `/*!\n${own}*/\n`);
}

function noticesOf(outputs) {
  const folders = new Set(outputs.flatMap((output) => [...held.get(output)]));
  return [
    'This software holds the following packages, each under its own licence.\n',
    ...[...folders].map(noticeOf).sort(),
  ].join('\n');
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const own = readdirSync(folder).flatMap((file) => (LICENCE_FILE.test(file) ? [join(folder, file)] : []));
  const files = own.length > 0 ? own.sort() : [STANDARD_TEXTS[license]];
  if (!files[0]) throw new Error(`${name} has no licence file. Add the text of ${license} to scripts/notices.mjs.`);
  // A browser turns each line end into a newline before it compares a script with its digest.
  const texts = files.map((file) => readFileSync(file, 'utf8').replace(/\r\n?/g, '\n').trim());
  const credit = own.length > 0 ? [] : [`By ${author.name ?? author}.`];
  return `===== ${name} ${version} (${license}) =====\n\n${[...credit, ...texts].join('\n\n')}\n`;
}
