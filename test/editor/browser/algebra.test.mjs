import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';

const SENSING = `networks:
  measurement: { cascade: [sensor, link] }
contracts:
  sensor: { inputs: [x], outputs: [m], guarantee: abs(m - x) <= 0.1 }
  link: { inputs: [m], outputs: [y], assume: abs(m) <= 1, guarantee: y(k+1) = m }
  estimate: { inputs: [x], outputs: [z], guarantee: abs(z - x) <= 0.25 }
`;

export default {
  async 'an action composes a network, and commands find a missing part and refuse a merge'(editor) {
    const window = await editor.open('sensing.contract.yaml', SENSING);
    const { page } = window;
    const line = (text) => page.locator('.view-line', { hasText: text });
    await window.lens('Verify compatibility').waitFor();
    await line('measurement').getByText('measurement').click();
    await window.runCommand('Refactor...');
    await page.getByText('Compose "measurement" into one contract').waitFor();
    await page.keyboard.press('Enter');
    await line(/abs\(y\(k\+1\)\s-\sx\)\s<=\s0\.1/).waitFor();

    await window.runCommand('Surety: Find a Missing Part');
    for (const name of ['estimate', 'sensor']) await window.pick(name);
    await page.getByPlaceholder('May the missing part read').press('Enter');
    await line(/abs\(z\s-\sm\)\s<=\s0\.15/).waitFor();

    await window.runCommand('Surety: Merge Contracts');
    for (const name of ['sensor', 'link']) await window.pick(name);
    await window.notification('"m" is an input of one and an output of the other').waitFor();
    await window.screenshot(join(root, 'test/output/algebra.png'));
  },
};
