/** Long computations call this often. It throws once they have to stop. */
export type Tick = () => void;

class Spent extends Error {}

/** Gives nothing if `work` takes more than so many ticks. They are counted, so the answer is the same on every machine. */
export function rationed<Value>(ticks: number, tick: Tick, work: (tick: Tick) => Value): Value | undefined {
  let spent: Spent | undefined;
  try {
    return work(() => {
      tick();
      if (--ticks < 0) throw (spent = new Spent());
    });
  } catch (thrown) {
    if (thrown !== spent) throw thrown;
    return undefined;
  }
}
