import { readItems } from './items';
import type { Key } from './keys';
import type { Contract } from './model';
import { Mistake } from './problem';
import { refuseUnsupported, type Fields } from './shapes';
import type { Place } from './source';
import { readSignalList, type Vocabulary } from './vocabulary';

export function readContract(fields: Fields<Key<'contract'>>, vocabulary: Vocabulary, place: Place): Contract {
  const { problems, signals, owner } = vocabulary;
  refuseUnsupported(fields, ['feedthrough'], problems);
  const inputs = vocabulary.declare('input', readSignalList(fields.inputs?.value, problems));
  const outputs = vocabulary.declare('output', readSignalList(fields.outputs?.value, problems));
  vocabulary.declareLets(fields.let?.value);
  const assumptions = readItems(fields.assume?.value, vocabulary, {
    role: 'assumption',
    columns: inputs,
    vet: ({ mentions }) => {
      const output = mentions.find(({ signal }) => signals[signal].role === 'output');
      if (!output) return;
      const message = `"${signals[output.signal].name}" is an output, and an assumption may only mention inputs. Move this to "guarantee".`;
      throw new Mistake('output-in-assumption', message, output.span);
    },
  });
  const guarantees = readItems(fields.guarantee?.value, vocabulary, {
    role: 'guarantee',
    columns: [...inputs, ...outputs],
  });
  return { kind: 'contract', name: owner, place, signals, inputs, outputs, assumptions, guarantees };
}
