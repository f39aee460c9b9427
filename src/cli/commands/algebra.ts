import { DEFAULT_NAME, OPERANDS, type Operation } from '../../explore/algebra/task';
import { deriveFile } from '../../library/derive-file';
import { DEFAULT_SECONDS } from '../../worker/verifier';
import { EXIT, type Command } from '../command';
import { complain, print } from '../output';
import { CHECK_OPTIONS, readSettings } from '../settings';

function command(operation: Operation, help: string, options: Command['options'] = {}): Command {
  const operands = ['file', ...OPERANDS[operation]].join(' ').toUpperCase();
  return {
    operands,
    help,
    options: {
      ...options,
      name: { type: 'string', value: 'NAME', help: `The name of the new contract ("${DEFAULT_NAME}" by default).` },
      timeout: {
        ...CHECK_OPTIONS.timeout,
        help: `The time limit for working it out, and again for proving it (${DEFAULT_SECONDS} by default).`,
      },
    },

    async run(call, usageErrors) {
      const errors = [...usageErrors];
      const { seconds } = readSettings(call, errors);
      const [path, ...names] = call.operands;
      if (names.length !== OPERANDS[operation].length) errors.push(`Write "surety ${operation} ${operands}".`);
      errors.forEach(complain);
      if (errors.length > 0) return EXIT.error;

      const name = call.options.get('name')?.at(-1) ?? DEFAULT_NAME;
      const inputs = call.options.get('inputs')?.flatMap((list) => list.split(/[\s,]+/).filter(Boolean));
      const derived = await deriveFile(path, { operation, operands: names, name, inputs }, { seconds });
      if (derived.kind === 'found') {
        derived.notes.forEach(complain);
        print(derived.text);
        return EXIT.expected;
      }
      (derived.kind === 'none' ? [derived.reason] : derived.errors).forEach(complain);
      return derived.kind === 'none' ? EXIT.unexpected : EXIT.error;
    },
  };
}

export const compose = command('compose', 'Print the contract that a network of contracts refines.');

export const quotient = command('quotient', 'Print the contract of the missing part that, with PART, refines WHOLE.', {
  inputs: { type: 'string', value: 'A,B', help: 'Further inputs of WHOLE or outputs of PART that it may read.' },
});

export const merge = command('merge', 'Print the contract with the assumptions and the guarantees of both.');
