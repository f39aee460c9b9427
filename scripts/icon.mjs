// Renders media/icon.svg to the PNG that the extension's manifest needs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from './embedded/browser.mjs';
import { root } from './root.mjs';

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(root, 'media/icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: join(root, 'media/icon.png'), omitBackground: true });
await browser.close();
