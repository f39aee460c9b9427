import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { closeAll, PATIENCE_MILLISECONDS, run, type Topic } from './workbench';

const HUNG_MILLISECONDS = 3 * PATIENCE_MILLISECONDS;

/** Runs every topic's tests, and writes their outcomes where the launcher reads them. */
export async function runSuite(topics: Record<string, Topic>, outcomesPath: string): Promise<void> {
  const outcomes: { name: string; failure?: string }[] = [];
  for (const [topic, tests] of Object.entries(topics)) {
    for (const [title, test] of Object.entries(tests)) {
      const name = `${topic}: ${title}`;
      try {
        await Promise.race([test(), hung()]);
        outcomes.push({ name });
      } catch (error) {
        outcomes.push({ name, failure: (error instanceof Error && error.stack) || String(error) });
      }
      await tidyUp();
      writeFileSync(outcomesPath, JSON.stringify(outcomes));
    }
  }
}

/** Leaves nothing running into the next test. Edits are thrown away, since saving them would start their checks. */
async function tidyUp(): Promise<void> {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  await closeAll();
  await run('surety.cancel');
}

async function hung(): Promise<never> {
  await sleep(HUNG_MILLISECONDS, undefined, { ref: false });
  throw new Error('It did not end.');
}
