import { asFraction } from '../../exact/numerals';
import type { Rational } from '../../exact/rational';
import type { Param, Use } from '../../language/model';
import type { Model } from '../../language/modules/definition';
import { readDefinition } from '../../language/modules/definition';
import type { Reader } from '../../language/modules/files';
import { importedError, type Imports } from '../../language/modules/imports';
import { limitLeastSize } from '../../language/modules/least-size';
import type { Declaration, Module } from '../../language/modules/module';
import { Budget } from '../../language/problems/budget';
import { DependencyError, Problems, SourceError, type Problem } from '../../language/problems/problem';
import { limit, LIMITS } from '../../language/problems/size-limits';
import type { Definition } from '../transition-system';
import { Context } from './context';
import { lowerContract } from './contract';
import { Constants, NOMINAL, type Valuation } from './expressions/constants';
import { Scope, type Overrides } from './expressions/scope';
import { lowerNetwork } from './network';
import { keyOf, limitVariants, overridesOf, passOn } from './overrides';
import { partsOf } from '../wiring/placement';
import { secondsAt, type Surroundings } from './sample-time';
import { lowerSystem } from './systems/system';

export interface Instance {
  /** Missing if any of the problems is an error. */
  readonly model?: Definition;
  readonly problems: readonly Problem[];
  /** The params that the model depends on. */
  readonly reads: ReadonlySet<Param>;
  readonly constants: Pick<Constants, 'met' | 'isExact' | 'isPlaced'>;
}

const SIDES = ['left', 'right'];

/** Reads and lowers declarations, once for each set of param values and each sample time that they inherit. */
export class Library {
  private readonly instances = new Map<Declaration, Map<string, Instance>>();
  private readonly budget = new Budget();
  private readonly paramNumbers = new Map<Param, number>();
  /** The definitions that are being built, each a part of the one before. */
  private readonly pending: Declaration[] = [];

  /** Why nothing is built. */
  private refusal: readonly Problem[] = [];

  constructor(
    private readonly imports: Imports,
    private readonly read: Reader,
    private readonly valuation: Valuation = {},
    /** One whose instances serve here too, unless they have uncertain params or real constants. */
    private readonly base?: Library,
  ) {}

  /** Refuses every definition if the file is sure to be too large. */
  weigh(module: Module): void {
    const problems = new Problems(module.source);
    problems.attempt(() => {
      if (limitLeastSize(module, this.imports) > LIMITS.variants.most) limitVariants(module, this.imports);
    });
    this.refusal = problems.all;
  }

  /** The same definitions, with something else in the place of their uncertain params and real constants. */
  under(valuation: Valuation): Library {
    return new Library(this.imports, this.read, valuation);
  }

  /** What runs and hovers show. */
  nominal(): Library {
    return new Library(this.imports, this.read, NOMINAL, this);
  }

  /** The scope of a check or a run. */
  scopeOf({ params, source }: Module): Scope {
    return new Scope(params, source, new Map(), new Constants(this.valuation));
  }

  instance(declaration: Declaration, overrides: Overrides, around: Surroundings = {}): Instance {
    const shared = this.base?.instance(declaration, overrides, around);
    if (shared && (shared.constants.isExact || !shared.model)) return shared;
    const times = [around.network, around.otherSide].map((seconds) => (seconds ? asFraction(seconds) : ''));
    if (declaration.kind === 'system' && times.some(Boolean) && !around.isAnalog) {
      // A system may be large, so it is built again only if that changes it.
      const plain = this.instance(declaration, overrides, { path: around.path });
      if (!around.network || !plain.problems.some(({ onlyInUse }) => onlyInUse)) return plain;
    }
    const known = this.instances.get(declaration) ?? new Map<string, Instance>();
    this.instances.set(declaration, known);
    const key = [keyOf(overrides, this.paramNumbers), ...times, !around.isAnalog].join();
    const [first, placed] = [known.get(key), JSON.stringify([key, around.path])];
    const instance =
      (first?.constants.isPlaced ? known.get(placed) : first) ?? this.build(declaration, overrides, around);
    known.set(key, instance);
    if (instance.constants.isPlaced) known.set(placed, instance);
    return instance;
  }

  /** The two sides of a check or a run, each with the sample time of the other. One that has an error is missing. */
  sides(
    uses: readonly (Use | undefined)[],
    module: Module,
    scope: Scope,
    problems: Problems,
    warnings: Problems,
  ): (Definition | undefined)[] {
    const ignored = new Problems(module.source);
    let hasFailed = false;
    return uses.map((use, i) => {
      const other = uses[1 - i];
      if (!use) return undefined;
      const own = new Problems(module.source);
      const model = own.attempt(() => {
        const asks = other && this.imports.find(use, module).kind !== 'system';
        const facing = asks
          ? ignored.attempt(() => this.use(other, module, scope, ignored, { path: [SIDES[1 - i]] }))
          : undefined;
        const at = (otherSide: Rational | undefined, heard: Problems): Definition =>
          this.use(use, module, scope, heard, { otherSide, path: [SIDES[i]] });
        const whole = at(facing?.sampleTime, warnings);
        // Parts that differ give a network no sample time. A time in seconds then suits none that this side may have.
        for (const { definition } of facing && !facing.sampleTime ? partsOf(facing) : [])
          at(definition.sampleTime, ignored);
        return whole;
      });
      // A left side that has an error may well have the sample time that the right one lacks.
      problems.add(own.all.filter(({ onlyInUse }) => !(onlyInUse && hasFailed)));
      hasFailed = own.failures > 0;
      return model;
    });
  }

  /** The model that a use stands for. The values of its overrides are computed in the scope around it. */
  private use(use: Use, module: Module, scope: Scope, warnings: Problems, around: Surroundings): Definition {
    const declaration = this.imports.find(use, module);
    this.refuseCircle(declaration, use);
    const given = overridesOf(use, declaration, scope, around.path ?? []);
    const { model, problems, reads, constants } = this.instance(
      declaration,
      new Map([...scope.overrides, ...given]),
      around,
    );
    if (!model) {
      const errors = problems.filter(({ severity }) => severity === 'error');
      throw declaration.module === module ? new DependencyError(errors) : importedError(`"${use.name}"`, errors, use);
    }
    if (declaration.module === module && (around.network ?? around.otherSide)) warnings.add(problems);
    scope.constants.include(constants);
    for (const param of reads) if (!given.has(param)) scope.reads.add(param);
    [...given.keys()].forEach((param, i) => {
      if (model.kind !== 'network' || reads.has(param)) return;
      const at = use.overrides[i].param;
      warnings.warn(
        'unused-param',
        `This changes nothing: no part of "${use.name}" uses this "${at.name}". ${passOn(at.name)}`,
        at,
      );
    });
    return model;
  }

  private refuseCircle(declaration: Declaration, use: Use): void {
    limit('nesting', this.pending.length, use);
    if (!this.pending.includes(declaration)) return;
    const circle = [...this.pending.slice(this.pending.indexOf(declaration)), declaration].map(({ name }) => name);
    throw new SourceError(
      'circular',
      `"${use.name}" contains itself: ${circle.join(' → ')}. Remove one of these parts.`,
      use,
    );
  }

  private build(declaration: Declaration, overrides: Overrides, around: Surroundings): Instance {
    const { kind, name, key, params, module } = declaration;
    const { budget } = this;
    const problems = new Problems(module.source, key);
    problems.add(declaration.problems.all);
    const file = new Scope(module.params, module.source, overrides, new Constants(this.valuation, around.path));
    const timed = (seconds?: Rational): Scope => new Scope(params, module.source, overrides, file, seconds);
    const scope = timed(around.network);
    this.pending.push(declaration);
    const model = problems.attempt(() => {
      if (this.refusal.length > 0) throw new DependencyError(this.refusal);
      if (overrides.size > 0) budget.spend('variants', 1, key);
      budget.require('allSignals', key);
      const written = readDefinition(declaration, problems, this.read, budget);
      const built = this.lower(written, declaration, around, timed, problems);
      budget.spend('allSignals', built.signals.length + (built.kind === 'network' ? built.parts.length : 0), key);
      return built;
    });
    this.pending.pop();
    const reads = new Set(scope.reads);
    const { met, isExact, isPlaced } = scope.constants;
    const constants = { met: new Map(met), isExact, isPlaced };
    scope.check(problems);
    if (problems.failures > 0) return { problems: problems.all, reads, constants };
    for (const [own, param] of kind === 'network' ? params : []) {
      if (!reads.has(param))
        problems.warn('unused-param', `No part of "${name}" uses this "${own}". ${passOn(own)}`, param.key);
    }
    return { model, problems: problems.all, reads, constants };
  }

  private lower(
    model: Model,
    { name, key, module }: Declaration,
    around: Surroundings,
    timed: (seconds?: Rational) => Scope,
    problems: Problems,
  ): Definition {
    const place = module.source.place(key);
    if (model.kind === 'contract')
      return lowerContract(model, new Context(name, model, timed(around.network ?? around.otherSide), problems), place);
    const period = model.sampleTime;
    const own = period && problems.attempt(() => secondsAt(period, timed()));
    const { isAnalog = false } = around;
    const scope = timed(isAnalog ? (around.network ?? own) : (own ?? around.network));
    if (model.kind === 'system') return lowerSystem(model, name, place, scope, problems, isAnalog);
    const inside = { ...around, network: scope.sampleTime, isAnalog: isAnalog || model.continuous !== undefined };
    // A path starts with the side of a check, which a definition by itself lacks.
    const instantiate = (use: Use, part: string): Definition =>
      this.use(use, module, scope, problems, { ...inside, path: [...(around.path ?? ['']), part] });
    return lowerNetwork(model, name, place, scope, problems, isAnalog, instantiate);
  }
}
