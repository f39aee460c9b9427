import { aligned } from '../report/text/terminal';
import type { Command, Option } from './command';

export const COMMON_OPTIONS: Record<string, Option> = {
  help: { type: 'boolean', short: 'h', help: 'Print this help.' },
  version: { type: 'boolean', short: 'v', help: 'Print the version.' },
};

const EXIT_STATUS = `Exit status:
  0  Each check has the verdict that it expects: proved, unless it says otherwise. Each run keeps its contract.
  1  A check has another verdict, or a run breaks a constraint.
  2  There is an error in a file or in the call.
`;

export function helpText(commands: ReadonlyMap<string, Command>): string {
  return [
    'Surety verifies assume/guarantee contracts for control systems.\n',
    ...[...commands].map(
      ([name, { operands, help, options }]) =>
        `Usage: surety ${name} ${operands} [OPTIONS]\n${help}\n\n${optionLines({ ...options, ...COMMON_OPTIONS })}`,
    ),
    EXIT_STATUS,
  ].join('\n');
}

function optionLines(options: Readonly<Record<string, Option>>): string {
  const rows = Object.entries(options).map(([name, { short, value = '', help }]) => [
    `${short ? `-${short}, ` : ''}--${name} ${value}`,
    help,
  ]);
  return aligned(rows)
    .map((row) => `  ${row.trimEnd()}\n`)
    .join('');
}
