import { asFraction } from '../exact/numerals';
import { readContract } from './contract';
import { KEYS } from './keys';
import type { Definition } from './model';
import type { Declaration, Module } from './module';
import { Mistake, Problems, Spoiled, type Problem } from './problem';
import { Scope, type Overrides, type Param } from './scope';
import type { Use } from './sentence';
import { fieldsOf } from './shapes';
import { unknownWord } from './suggest';
import { readSystem } from './system';
import { Vocabulary } from './vocabulary';

export interface Instance {
  /** Missing if any of the problems is an error. */
  readonly model?: Definition;
  readonly problems: readonly Problem[];
}

/** Turns declarations into models, once for each set of param values. */
export class Library {
  private readonly instances = new Map<Declaration, Map<string, Instance>>();
  private readonly paramNumbers = new Map<Param, number>();

  instance(declaration: Declaration, overrides: Overrides): Instance {
    const known = this.instances.get(declaration) ?? new Map<string, Instance>();
    this.instances.set(declaration, known);
    const key = [...overrides]
      .map(([param, value]) => `${this.numberOf(param)}=${asFraction(value)}`)
      .sort()
      .join();
    const instance = known.get(key) ?? this.build(declaration, overrides);
    known.set(key, instance);
    return instance;
  }

  /** The model that a use stands for. The values of its overrides are computed in the scope around it. */
  use(use: Use, module: Module, scope: Scope): Definition {
    const declaration = module.declarations.get(use.name);
    if (!declaration) {
      const networks = module.fields.networks?.value;
      if (networks?.kind === 'map' && networks.entries.some(({ key }) => key.text === use.name)) {
        const message = `"${use.name}" is a network, and "networks" is not supported by this version of Surety.`;
        throw new Mistake('unsupported', message, use);
      }
      throw unknownWord('unknown-definition', use.name, 'a system or a contract', [...module.declarations.keys()], use);
    }
    const overrides = new Map(scope.overrides);
    const given = new Set<string>();
    for (const { param, value } of use.overrides) {
      if (given.has(param.name))
        throw new Mistake('duplicate-name', `"${param.name}" already has a value here. Remove one.`, param);
      given.add(param.name);
      const target = declaration.params.get(param.name) ?? declaration.module.params.get(param.name);
      if (!target) {
        const known = [...declaration.params.keys(), ...declaration.module.params.keys()];
        throw unknownWord('unknown-name', param.name, `a param of "${use.name}" or of its file`, known, param);
      }
      overrides.set(target, scope.evaluate(value));
    }
    const { model, problems } = this.instance(declaration, overrides);
    if (!model) throw new Spoiled(problems.filter(({ severity }) => severity === 'error'));
    return model;
  }

  private numberOf(param: Param): number {
    const number = this.paramNumbers.get(param) ?? this.paramNumbers.size;
    this.paramNumbers.set(param, number);
    return number;
  }

  private build(declaration: Declaration, overrides: Overrides): Instance {
    const { kind, name, key, value, module } = declaration;
    const problems = new Problems(module.source);
    problems.add(declaration.problems.all);
    const scope = new Scope(
      declaration.params,
      module.source,
      overrides,
      new Scope(module.params, module.source, overrides),
    );
    scope.check(problems);
    const vocabulary = new Vocabulary(name, scope, problems);
    const place = module.source.place(key);
    const model = problems.attempt(() =>
      kind === 'system'
        ? readSystem(fieldsOf(value, KEYS.system, 'a system', problems), vocabulary, place)
        : readContract(fieldsOf(value, KEYS.contract, 'a contract', problems), vocabulary, place),
    );
    return { model: problems.failures === 0 ? model : undefined, problems: problems.all };
  }
}
