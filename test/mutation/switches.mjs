/** What instrumented code reads and writes as it runs. */
export const mutation = {
  active: -1,
  reached: new Uint8Array(),
  entered: new Set(),
  /** A file that no test may enter. */
  barred: undefined,
  /** Loops are counted, so that a busy machine kills no mutant. */
  turns: 0,
  mostTurns: Infinity,
  /** Changes with each run of a test. It is 0 while the tests are collected. */
  run: 0,
  /** Each empties a cache of the product. */
  caches: [],
  begin(settings) {
    Object.assign(this, settings, { turns: 0, run: this.run + 1 });
    for (const empty of this.caches) empty();
  },
  enter(path) {
    this.entered.add(path);
    if (path === this.barred) throw new Error(`${path} is barred.`);
  },
  turn() {
    if (++this.turns > this.mostTurns) throw new Error('Endless loop.');
  },
};

/** The product's caches forget between runs. Otherwise one mutant could die of another's result, or hide behind the true one. */
class ForgetfulMap {
  #lasting = new WeakMap();
  #recent = this.#lasting;
  #run = 0;
  get #current() {
    if (this.#run !== mutation.run)
      [this.#run, this.#recent] = [mutation.run, mutation.run ? new WeakMap() : this.#lasting];
    return this.#recent;
  }
  get(key) {
    return this.#current.get(key) ?? this.#lasting.get(key);
  }
  has(key) {
    return this.#current.has(key) || this.#lasting.has(key);
  }
  set(key, value) {
    this.#current.set(key, value);
    return this;
  }
}

class ForgetfulRef {
  #run = mutation.run;
  #target;
  constructor(target) {
    this.#target = target;
  }
  deref() {
    return this.#run === mutation.run ? this.#target : undefined;
  }
}

Object.assign(globalThis, { mutation, ForgetfulMap, ForgetfulRef });
