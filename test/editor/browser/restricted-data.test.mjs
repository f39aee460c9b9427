import { startEditor } from '../harness/editor.mjs';

const TEXT = `systems:
  gain: { inputs: [u], outputs: [y], D: { file: ../outside/gain.csv } }
contracts:
  low: { outputs: [y], guarantee: y <= 1 }
runs:
  logged: { contract: low, data: ../outside/log.csv }
`;

export default {
  async 'in Restricted Mode neither a matrix nor a run reads data outside the workspace'() {
    const editor = await startEditor({ askTrust: true });
    try {
      editor.write('outside/gain.csv', '2\n');
      editor.write('outside/log.csv', 'y\n0\n');
      const window = await editor.open('inside/main.contract.yaml', TEXT, 'inside');
      await window.page.getByRole('button', { name: /No, I don't trust/ }).click();
      const refusal = window.webview.getByText(/log\.csv.*Restricted Mode reads nothing outside the workspace/).first();
      await window.clickLens(/^\s*Run\s*$/, refusal);
      await window.runCommand('Problems: Focus on Problems View');
      const name = /Restricted Mode reads nothing outside the workspace.*line 2/;
      await window.page.locator('.markers-panel').getByRole('treeitem', { name }).waitFor();
    } finally {
      await editor.stop();
    }
  },
};
