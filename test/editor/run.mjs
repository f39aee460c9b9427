// Runs the editor tests. An argument picks the topics whose path contains it, such as "host" or "browser/headway".
// A second one picks the browser tests whose name contains it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { runBrowserTopics } from './harness/browser-suite.mjs';
import { runHostTopics } from './harness/host-suite.mjs';

const filter = process.argv[2] ?? '';
const topicsIn = (suite) =>
  readdirSync(join(root, 'test/editor', suite))
    .filter((file) => file.includes('.test.') && `${suite}/${file}`.includes(filter))
    .map((file) => join(root, 'test/editor', suite, file));

let passed = 0;
let failed = 0;
function report({ name, failure }) {
  console.log(failure ? `FAIL ${name}\n${failure}` : `ok   ${name}`);
  if (failure) failed++;
  else passed++;
}

for (const [suite, run] of Object.entries({ host: runHostTopics, browser: runBrowserTopics })) {
  const topics = topicsIn(suite);
  if (topics.length > 0)
    await run(topics, report, process.argv[3]).catch((error) => report({ name: suite, failure: error.stack }));
}
console.log(`\n${passed} passed, ${failed} failed`);
process.exit(failed === 0 && passed > 0 ? 0 : 1);
