import { isAboutWholeFile, withinEffort } from '../language/problems/size-limits';
import { readCheck, readChecks } from '../language/checks/checks';
import { readRuns } from '../language/checks/runs';
import { readSweeps } from '../language/checks/sweeps';
import type { Reader } from '../language/modules/files';
import { Imports, moduleAt, type Modules } from '../language/modules/imports';
import { readModule, type Declaration, type Module } from '../language/modules/module';
import { pathIdentity } from '../language/modules/paths';
import { distinct, Problems, type Problem } from '../language/problems/problem';
import { START } from '../language/problems/source';
import { lowerCheck } from './lowering/checks/checks';
import { lowerRun } from './lowering/checks/runs';
import { lowerSweep } from './lowering/checks/sweeps';
import { Library } from './lowering/library';
import type { Check, ContractFile, Declared } from './transition-system';

/** What YAML makes of a line that it cannot read is not worth a second message. */
const ROOT_CAUSES = ['yaml', 'leading-bar', 'tab-indent', 'unquoted-in-flow', 'indentation'];
const ECHO_LINES = 3;

/** Reads a contract file and lowers it. Never throws for what the file holds: that comes back as problems. */
export function load(path: string, read: Reader, parsed: Modules = new Map()): ContractFile {
  return withinEffort(() => lowered(path, read, parsed));
}

function lowered(path: string, read: Reader, parsed: Modules): ContractFile {
  const module = moduleAt(path, read, parsed);
  const { source } = module;
  const imports = new Imports(read, parsed);
  const library = new Library(imports, read);
  const own = new Problems(source);
  own.add(imports.errorsOf(module));
  library.weigh(module);
  const nominal = library.nominal();
  library.scopeOf(module).check(own);
  const instances = [...module.declarations.values()].map((declaration) => library.instance(declaration, new Map()));
  const written = readChecks(module);
  const checks = written.map((check) => lowerCheck(check, module, library, own));
  const runs = readRuns(module, own).map((run) => lowerRun(run, module, nominal, own));
  const sweeps = readSweeps(module, written, own).map((sweep) => lowerSweep(sweep, module, library, own));
  const declared = (declaration: Declaration): Declared => declaredOf(declaration, nominal);
  return {
    source,
    problems: withoutEchoes([
      ...module.problems.all,
      ...own.all,
      ...instances.flatMap(({ problems }) => problems.filter(({ onlyInUse }) => !onlyInUse)),
      ...[...checks, ...runs, ...sweeps].flatMap(({ problems }) => problems),
    ]),
    definitions: [...module.declarations.values()].map(declared),
    imported: () =>
      imports
        .usableIn(module)
        .filter((declaration) => declaration.module !== module)
        .map(declared),
    checks: checks.map((check) => ({ ...check, problems: withoutEchoes(check.problems) })),
    runs,
    sweeps,
    checkFor: (sentence, values) => {
      if (!values) return checkFor(sentence, module, library);
      const varied = readModule(path, read, values);
      const others = new Imports(read, new Map(parsed).set(pathIdentity(path), varied));
      return checkFor(sentence, varied, new Library(others, read));
    },
  };
}

function declaredOf(declaration: Declaration, library: Library): Declared {
  const { kind, name, module, key } = declaration;
  const { model, problems, constants } = library.instance(declaration, new Map());
  const isUntimed = !model && problems.every(({ severity, onlyInUse }) => onlyInUse ?? severity === 'warning');
  const untimed: Declared['untimed'] = {
    sampledAt: (network) => library.instance(declaration, new Map(), { network }).model,
    unsampled: () => library.instance(declaration, new Map(), { isAnalog: true }).model,
  };
  return {
    kind,
    name,
    place: module.source.place(key),
    model,
    uncertain: [...constants.met.values()],
    ...(isUntimed && { untimed }),
  };
}

function withoutEchoes(problems: readonly Problem[]): Problem[] {
  const lineOf = ({ place }: Problem): string => `${place.file}:${place.line}`;
  const causes = new Map(
    problems
      .filter(({ code }) => ROOT_CAUSES.includes(code))
      .reverse()
      .map((cause) => [lineOf(cause), cause]),
  );
  const refusal = problems.find(({ message }) => isAboutWholeFile(message));
  const kept = problems.filter((problem) => problem === refusal || !isAboutWholeFile(problem.message));
  return distinct(kept.map((problem) => causes.get(lineOf(problem)) ?? problem)).filter(
    (problem, i, all) => i === 0 || !repeats(problem, all[i - 1]),
  );
}

/** Once YAML has lost its way, it says the same of line after line. */
function repeats({ code, message, place }: Problem, previous: Problem): boolean {
  return code === 'yaml' && message === previous.message && place.line - previous.place.line <= ECHO_LINES;
}

function checkFor(sentence: string, module: Module, library: Library): Check {
  const { start, end } = module.declarations.get(sentence.split(/[\s(]/)[0])?.key ?? START;
  const offsets = Array.from({ length: sentence.length }, () => start);
  const check = readCheck({ kind: 'scalar', text: sentence, offsets, bareInFlow: false, start, end }, module);
  return lowerCheck(check, module, library, new Problems(module.source));
}
