import { OutOfEffort } from '../../exact/effort';
import { START, type Place, type SourceText, type Span } from './source';

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly place: Place;
  /** Text to put in the place of a span of the same file, where one change is sure to mend it. */
  readonly fix?: Fix;
  /** Set where a definition lacks what a use of it may yet give. It counts only in a check or a run that does not. */
  readonly onlyInUse?: boolean;
}

export interface Fix extends Span {
  readonly text: string;
}

/** An error that is about a file, and is always caught. A file may have thousands, and a stack trace is most of the cost of one. */
class Untraced extends Error {
  constructor(message: string) {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Abandons one item of a file. `Problems.attempt` catches it, so that the other items are still read. */
export class SourceError extends Untraced {
  onlyInUse = false;

  constructor(
    readonly code: string,
    message: string,
    readonly span: Span,
    readonly fix?: Fix,
  ) {
    super(message);
  }
}

/** Abandons an item because of problems elsewhere, such as a param that it uses. */
export class DependencyError extends Untraced {
  constructor(readonly causes: readonly Problem[]) {
    super('It depends on something that has an error.');
  }
}

/** Collects the problems of one definition, param or check. */
export class Problems {
  private readonly found = new Set<Problem>();
  /** How many times an item was abandoned or an error was reported. */
  failures = 0;

  /** `home` is where an error goes that has no place of its own. */
  constructor(
    readonly source: SourceText,
    private readonly home: Span = START,
  ) {}

  get all(): Problem[] {
    return [...this.found];
  }

  get errors(): Problem[] {
    return this.all.filter((problem) => problem.severity === 'error');
  }

  add(problems: readonly Problem[]): void {
    for (const problem of problems) {
      this.found.add(problem);
      if (problem.severity === 'error') this.failures++;
    }
  }

  error(code: string, message: string, span: Span, fix?: Fix): void {
    this.report({ code, message, span, fix, onlyInUse: false });
  }

  report({ code, message, span, fix, onlyInUse }: Omit<SourceError, 'name'>): void {
    const place = this.source.place(span);
    this.add([{ severity: 'error', code, message, place, ...(fix && { fix }), ...(onlyInUse && { onlyInUse }) }]);
  }

  warn(code: string, message: string, span: Span, fix?: Problem['fix']): void {
    this.add([{ severity: 'warning', code, message, place: this.source.place(span), ...(fix && { fix }) }]);
  }

  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      if (thrown instanceof SourceError) this.report(thrown);
      else if (thrown instanceof DependencyError) this.add(thrown.causes);
      else if (thrown instanceof OutOfEffort) this.error('too-large', thrown.message, this.home);
      else throw thrown;
      return undefined;
    }
  }
}

export function replace({ start, end }: Span, text: string): Fix {
  return { start, end, text };
}

/** Each problem once, in the order of the text. */
export function distinct(problems: readonly Problem[]): Problem[] {
  const byIdentity = new Map(problems.map((p) => [`${p.place.file}:${p.place.start}:${p.message}`, p]));
  return [...byIdentity.values()].sort((a, b) => a.place.start - b.place.start);
}
