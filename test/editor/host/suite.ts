import { writeFileSync } from 'node:fs';
import { closeAll, type Topic } from './workbench';

/** Runs every topic's tests, and writes their outcomes where the launcher reads them. */
export async function runSuite(topics: Record<string, Topic>, outcomesPath: string): Promise<void> {
  const outcomes: { name: string; failure?: string }[] = [];
  for (const [topic, tests] of Object.entries(topics)) {
    for (const [title, test] of Object.entries(tests)) {
      const name = `${topic}: ${title}`;
      try {
        await test();
        outcomes.push({ name });
      } catch (error) {
        outcomes.push({ name, failure: (error instanceof Error && error.stack) || String(error) });
      }
      await closeAll();
    }
  }
  writeFileSync(outcomesPath, JSON.stringify(outcomes));
}
