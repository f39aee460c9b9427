import { version } from '../../package.json';
import { unknownWordMessage } from '../language/problems/suggest';
import { readArguments } from './arguments';
import { compose, merge, quotient } from './commands/algebra';
import { audit } from './commands/audit';
import { check } from './commands/check';
import { EXIT, type Command } from './command';
import { COMMON_OPTIONS, helpText } from './help';
import { importFile } from './commands/import';
import { complain, print } from './output';
import { run } from './commands/play-runs';
import { smt } from './commands/print-smt';
import { sweep } from './commands/sweep';

const COMMANDS = new Map<string, Command>([
  ['check', check],
  ['audit', audit],
  ['smt', smt],
  ['run', run],
  ['sweep', sweep],
  ['import', importFile],
  ['compose', compose],
  ['quotient', quotient],
  ['merge', merge],
]);

async function main(args: string[]): Promise<number> {
  const [name = '-', ...rest] = args;
  const command = COMMANDS.get(name);
  const { usageErrors, ...call } = readArguments(command ? rest : args, { ...command?.options, ...COMMON_OPTIONS });
  if (call.options.has('help') || name === 'help') {
    print(helpText(COMMANDS));
  } else if (call.options.has('version')) {
    print(`${version}\n`);
  } else if (command) {
    return command.run(call, usageErrors);
  } else {
    complain(
      name.startsWith('-')
        ? 'Start with a command, as in "surety check .". "surety --help" says more.'
        : /[./\\]/.test(name)
          ? `Start with a command, as in "surety check ${name}".`
          : unknownWordMessage(name, 'a command of this version of Surety', [...COMMANDS.keys()]),
    );
    return EXIT.error;
  }
  return EXIT.expected;
}

/** Node's own status for a crash is 1, which would read as a verdict. */
function fail(error: unknown): never {
  complain(`It could not finish: ${String(error)}`);
  process.exit(EXIT.error);
}

process.on('uncaughtException', fail);
// Setting the status, where `process.exit` would cut it short, lets a slow pipe take all of the output.
main(process.argv.slice(2)).then((status) => (process.exitCode = status), fail);
