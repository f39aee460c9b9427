/** Writes the file round a draft: its import, and the checks that justify it. */
import type { Gathered } from '../../dynamics/gather';
import type { Contract, ContractFile } from '../../dynamics/transition-system';
import { DEFINITION_NAME } from '../../language/modules/module';
import { BadTask, type Draft } from './draft';
import { loadBeside, nameIn, namesIn, operandsOf, type Operand } from './operands';
import { freshName, type Additions, type Task } from './task';
import { contractText, portsText } from './text/contract-text';
import { block, flowList, flowMap, scalar } from './text/yaml-text';

export class ResultFile {
  readonly operands: readonly Operand[];

  constructor(
    readonly gathered: Gathered,
    private readonly task: Task,
  ) {
    this.operands = operandsOf(task.operands, gathered);
    if (!DEFINITION_NAME.test(task.name))
      throw new BadTask(`"${task.name}" is not a name. Use letters, digits and "_", and start with a letter.`);
    if (namesIn(gathered).has(task.name.normalize()))
      throw new BadTask(`"${task.name}" is already defined. Give the result another name, with --name.`);
  }

  write(draft: Draft): { text: string; additions: Additions; file: ContractFile } {
    const { description, networks = [], check } = this.justification();
    const contracts = contractText(draft, this.task.name, description);
    const shared = draft.quoted?.shared ?? [];
    const sections = [
      [`imports: ${flowList([scalar(this.gathered.file.source.path, true)])}`],
      block(
        'params',
        shared.map(({ line }) => line),
      ),
      block('contracts', contracts),
      block('networks', networks),
      block('checks', [`- ${scalar(check)}`]),
    ];
    const text = sections.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
    const params = shared.flatMap(({ line, isAtHome }) => (isAtHome ? [] : line));
    return { text, additions: { params, contracts, networks, checks: [check] }, file: loadBeside(this.gathered, text) };
  }

  /** The contract that the text of a draft stands for, if it has no error. */
  readBack(draft: Draft): Contract | undefined {
    const { claim } = this.write(draft).file.checkFor(`${this.task.name} is extendable`);
    return claim?.kind === 'extendable' ? claim.subject : undefined;
  }

  private justification(): { description: string; networks?: string[]; check: string } {
    const { operation, name } = this.task;
    const [first, second] = this.operands.map(({ text }) => text);
    if (operation === 'compose')
      return { description: `The composition of ${first}.`, check: `${first} refines ${name}` };
    if (operation === 'merge')
      return { description: `The merge of ${first} and ${second}.`, check: `${name} refines ${name}` };
    const network = freshName(`${nameIn(second)}_with_${name}`, namesIn(this.gathered));
    const parts = [second, name].map((use) => `${scalar(nameIn(use), true)}: ${scalar(use, true)}`);
    return {
      description: `What has to join ${second}, so that the two refine ${first}.`,
      networks: block(network, [...portsText(this.operands[0].definition), `parts: ${flowMap(parts)}`]),
      check: `${network} refines ${first}`,
    };
  }
}
