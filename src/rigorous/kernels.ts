/**
 * The inner loops of products, in WebAssembly, where one instruction works on two doubles. Its multiplications and
 * additions are rounded as JavaScript's are, and never fused. The module is assembled here, from its instructions.
 */

/** The rows and the columns of a tile. Its 16 sums stay in 8 registers. */
export const TILE = 4;

export interface Kernels {
  readonly heap: Float64Array;
  /**
   * Adds left[4k + i]·right[4k + j] to tile[4i + j], for each k below `depth`, which is at least 1. The other three are
   * addresses in the heap, in bytes.
   */
  readonly addTile: (left: number, right: number, tile: number, depth: number) => void;
  /** Adds left[i]·right[i] to sums[i], for so many pairs of places, at least 1. The other three are addresses too. */
  readonly addProducts: (left: number, right: number, sums: number, pairs: number) => void;
}

type Code = readonly number[];

// The encodings are those of the WebAssembly specification, chapter 5. All operands here fit in one byte.
const [I32, V128] = [0x7f, 0x7b];
const get = (local: number): Code => [0x20, local];
const set = (local: number): Code => [0x21, local];
const increase = (local: number, by: number): Code => [...get(local), 0x41, by & 0x7f, 0x6a, ...set(local)];
const loadPair = (address: number, index: number): Code => [...get(address), 0xfd, 0x00, 3, 8 * index];
const loadTwice = (address: number, index: number): Code => [...get(address), 0xfd, 0x0a, 3, 8 * index];
const storePair = (index: number): Code => [0xfd, 0x0b, 3, 8 * index];
const MULTIPLY_PAIRS = [0xfd, 0xf2, 0x01];
const ADD_PAIRS = [0xfd, 0xf0, 0x01];
const repeatWhile = (local: number, body: Code): Code => [0x03, 0x40, ...body, ...get(local), 0x0d, 0, 0x0b];
const each = (count: number, code: (i: number) => Code[]): Code =>
  Array.from({ length: count }, (_, i) => code(i)).flat(2);

function addTile(): Code {
  const [left, right, tile, depth, factor, pairs, sums] = [0, 1, 2, 3, 4, 5, 7];
  const addRow = (i: number): Code[] => [
    loadTwice(left, i),
    set(factor),
    each(2, (j) => [
      get(factor),
      get(pairs + j),
      MULTIPLY_PAIRS,
      get(sums + 2 * i + j),
      ADD_PAIRS,
      set(sums + 2 * i + j),
    ]),
  ];
  const step = [
    each(2, (j) => [loadPair(right, 2 * j), set(pairs + j)]),
    each(TILE, addRow),
    increase(left, 8 * TILE),
    increase(right, 8 * TILE),
    increase(depth, -1),
  ];
  return [
    each(8, (i) => [loadPair(tile, 2 * i), set(sums + i)]),
    repeatWhile(depth, step.flat()),
    each(8, (i) => [get(tile), get(sums + i), storePair(2 * i)]),
  ].flat();
}

function addProducts(): Code {
  const [left, right, sums, pairs] = [0, 1, 2, 3];
  const sum = [loadPair(left, 0), loadPair(right, 0), MULTIPLY_PAIRS, loadPair(sums, 0), ADD_PAIRS];
  const onwards = [left, right, sums].map((address) => increase(address, 16));
  return repeatWhile(pairs, [get(sums), ...sum, storePair(0), ...onwards, increase(pairs, -1)].flat());
}

function assembled(): WebAssembly.Exports {
  const sized = (code: Code): Code => [0x80 | (code.length & 0x7f), code.length >> 7, ...code];
  const name = (text: string): Code => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
  const sections = {
    header: [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    types: [1, ...sized([1, 0x60, 4, I32, I32, I32, I32, 0])],
    functions: [3, ...sized([2, 0, 0])],
    memories: [5, ...sized([1, 0, 0])],
    exports: [7, ...sized([3, ...name('addTile'), 0, 0, ...name('addProducts'), 0, 1, ...name('memory'), 2, 0])],
    code: [10, ...sized([2, ...sized([1, 11, V128, ...addTile(), 0x0b]), ...sized([0, ...addProducts(), 0x0b])])],
  };
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(Object.values(sections).flat()))).exports;
}

const PAGE_BYTES = 2 ** 16;
let instance: WebAssembly.Exports | undefined;

/** With a heap of at least so many doubles, which the next call takes over. */
export function kernels(doubles: number): Kernels {
  instance ??= assembled();
  const memory = instance.memory as WebAssembly.Memory;
  const missing = 8 * doubles - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return { ...(instance as unknown as Kernels), heap: new Float64Array(memory.buffer) };
}
