import { parseArgs } from 'node:util';
import { unknownWordMessage } from '../language/problems/suggest';
import type { Call, Option } from './command';

/** Reads all that can be read, so that a mistake can still be reported in the format that the call asks for. */
export function readArguments(
  args: string[],
  known: Readonly<Record<string, Option>>,
): Call & { usageErrors: string[] } {
  const { tokens, positionals } = parseArgs({ args, options: known, strict: false, tokens: true });
  const options = new Map<string, string[]>();
  const usageErrors: string[] = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).map((other) => `--${other}`);
      const advice = adviceOn(name, known);
      const what = 'an option of this command';
      usageErrors.push(advice ? `"${rawName}" is not ${what}. ${advice}` : unknownWordMessage(rawName, what, names));
    } else if (known[name].type === 'boolean' && value !== undefined) {
      usageErrors.push(`${rawName} takes no value.`);
    } else if (known[name].type === 'string' && (value === undefined || (!inlineValue && value.startsWith('--')))) {
      usageErrors.push(`${rawName} needs a value: write ${rawName} ${known[name].value}.`);
    } else {
      options.set(name, [...(options.get(name) ?? []), value ?? '']);
    }
  }
  return { operands: positionals, options, usageErrors };
}

/** For the options that other tools have. */
function adviceOn(name: string, known: Readonly<Record<string, Option>>): string | undefined {
  if (/^(o|out|output)$/.test(name)) return 'To save what it prints, end the command with "> FILE".';
  return /^(html|sarif|junit)$/.test(name) && Object.hasOwn(known, 'format') ? `Write "--format ${name}".` : undefined;
}
