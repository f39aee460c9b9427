/** What each block says, how large that makes it, and where its ports are. Widths of text are estimates, in pixels. */
import type { Block } from '../../report/blocks';
import { counted } from '../../report/figures';
import { isFeedback, type Node, type Outlet } from './graph';

/** Every port is at a multiple of this height, so two wires are either in line or clearly apart. */
export const GRID = 9;
export const ROW = 2 * GRID;
export const SUM_RADIUS = 14;
const MOST_SUMMANDS = 3;
const LONGEST = { name: 22, port: 14 };
const CHARACTER = { name: 8.6, wide: 3.5, mono: 6.7, detail: 6.4 };
const PADDING = 9;
const STATUS_WIDTH = 124;

export interface Caption {
  readonly name: string;
  /** Missing if it would say nothing new. */
  readonly detail?: string;
  /** A system assumes nothing, so it has a status only when it has a share in a failure. */
  readonly hasStatus: boolean;
}

export function captionOf({ parts, status }: Block): Caption {
  const [first] = parts;
  const hasStatus = parts.some(({ kind }) => kind === 'contract') || status === 'weak';
  if (parts.length > 1)
    return {
      name: counted(parts.length, 'part'),
      detail: `${first.name} … ${parts[parts.length - 1].name}`,
      hasStatus,
    };
  if (first.equation) return { name: first.equation, hasStatus };
  const name = ownName(first.name);
  const outer = first.name.slice(0, -name.length - 1);
  const detail = [first.definition === name ? '' : first.definition, outer && `in ${outer}`].join(' ').trim();
  return { name, detail: detail || undefined, hasStatus };
}

/** Without the parts that it lies in. */
export function ownName(name: string): string {
  return name.includes('…') ? name : name.slice(name.lastIndexOf('.') + 1);
}

/** A circle has room for an input on the left, above and below. A longer sum is a block with signs for ports. */
export function isJunction({ inlets }: Node): boolean {
  return inlets.length > 0 && inlets.length <= MOST_SUMMANDS && inlets.every(({ link }) => link.sign);
}

/** Whether an output of the network branches off a wire that goes on. */
export function isTapped({ isOutput, targets, returns }: Outlet): boolean {
  return isOutput && targets.length + returns.length > 0;
}

/** A wire bears its name unless a port at one of its ends does. */
export function isNamed({ node, link, targets, returns }: Outlet): boolean {
  const name = ownName(link.name);
  const isRead = [...targets, ...returns].some((inlet) => !inlet.link.sign && inlet.link.input === name);
  return !!node.block && !isRead && (isJunction(node) || link.output !== name);
}

export function labelWidth(text: string): number {
  return Math.ceil(Math.min(text.length, LONGEST.port) * CHARACTER.mono) + 1;
}

export function widthOf(node: Node): number {
  if (!node.block) return 0;
  if (isJunction(node)) return 2 * SUM_RADIUS;
  const { name, detail = '', hasStatus } = captionOf(node.block);
  const widest = (names: readonly string[]): number => Math.max(0, ...names.map(labelWidth));
  const ports =
    widest(node.inlets.map(({ link }) => link.sign ?? link.input)) +
    widest(node.outlets.map(({ link }) => link.output));
  const shown = name.slice(0, LONGEST.name);
  const [{ equation }, ...others] = node.block.parts;
  const title =
    equation && others.length === 0
      ? shown.length * CHARACTER.mono
      : shown.length * CHARACTER.name +
        shown.replace(/[^mwA-Z]/g, '').length * CHARACTER.wide +
        (others.length > 0 ? ROW : 0);
  const subtitle = Math.min(detail.length, LONGEST.name) * CHARACTER.detail;
  const inner = Math.max(title, subtitle, hasStatus ? STATUS_WIDTH : 0, ports + ROW, 2 * ROW);
  return 2 * Math.ceil(inner / 2 + PADDING);
}

/** Sets the height of a node and the offsets of its ports, once they are in order. */
export function shape(node: Node): void {
  if (!node.block) return;
  if (isJunction(node)) return shapeJunction(node);
  const { name, detail, hasStatus } = captionOf(node.block);
  // A long equation takes two lines.
  const top = (detail || (node.block.parts[0].equation && name.length > LONGEST.name) ? 6 : 4) * GRID;
  // A branch needs a row above its wire, and so does a name under a terminal. The first port has room beside the caption.
  let rows = 0;
  for (const [index, outlet] of node.outlets.entries()) {
    const above = index > 0 ? node.outlets[index - 1] : undefined;
    if (above && (outlet.isOutput ? isTapped(outlet) : isNamed(outlet) && above.isOutput && !isTapped(above))) rows++;
    outlet.offset = top + ROW * rows++;
  }
  const most = Math.max(rows, node.inlets.length, 1);
  for (const outlet of node.outlets) outlet.offset += (most - rows) * GRID;
  node.inlets.forEach((inlet, index) => (inlet.offset = top + ROW * index + (most - node.inlets.length) * GRID));
  node.height = top + ROW * most + (hasStatus ? ROW : 0);
}

function shapeJunction(node: Node): void {
  const { inlets, outlets } = node;
  const middle = middleOf(node);
  inlets.forEach((inlet, index) => (inlet.offset = middle + 2 * ROW * (index - Number(isFedFromAbove(node)))));
  for (const outlet of outlets) outlet.offset = middle;
  node.height = Math.max(middle + ROW, inlets[inlets.length - 1].offset);
}

/** How far below its top the centre of a junction is. */
export function middleOf(junction: Node): number {
  return (isFedFromAbove(junction) ? 5 : 3) * GRID;
}

/** Two inputs come from the left and from below, unless one of the network joins a wire that goes straight through. */
function isFedFromAbove({ inlets }: Node): boolean {
  if (inlets.length !== 2) return inlets.length === MOST_SUMMANDS;
  return !inlets[0].source && !!inlets[1].source && !isFeedback(inlets[1]);
}
