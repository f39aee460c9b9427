import type { JSX } from 'preact';
import type { Block } from '../../report/blocks';
import type { PartResult } from '../../report/page';
import { Icon } from '../controls';
import { captionOf } from './shapes';
import type { Box } from './sketch';

const MARKS: Record<PartResult['status'], { icon: string; words: string }> = {
  met: { icon: 'pass', words: 'assumptions met' },
  unmet: { icon: 'error', words: 'assumption unmet' },
  weak: { icon: 'warning', words: 'too weak' },
  open: { icon: 'circle-large', words: 'not decided' },
};

export function placed({ x, y, width, height }: Box): JSX.CSSProperties {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

interface BlockProps {
  readonly block: Block;
  readonly box: Box & { readonly isJunction: boolean };
  /** Whether the check is vacuous, where `weak` stands for a share in the conflict. */
  readonly conflict: boolean;
  readonly onClick: () => void;
}

/** One part, or a fold of several. */
export function BlockButton({ block, box, conflict, onClick }: BlockProps): JSX.Element {
  const { start, parts, status } = block;
  const [first] = parts;
  const folded = parts.length > 1;
  const sharing = parts.filter((part) => part.status === status).length;
  const kind = parts.every((part) => part.kind === 'system') ? 'system' : 'contract';
  const special: Partial<Record<typeof status, string | false>> = {
    weak: conflict && 'in conflict',
    met: kind === 'system' && 'assumes nothing',
  };
  const mark = special[status] || MARKS[status].words;
  const words = sharing < parts.length ? `${sharing} ${mark}` : mark;
  const { name, detail, hasStatus } = captionOf(block);
  const what = folded ? detail : first.equation ? 'equation' : `${first.kind} ${first.definition}`;
  const label = `${folded || first.equation ? name : first.name}, ${what}: ${words}. ${folded ? 'Unfold' : `Go to line ${first.place.line}`}`;
  const form = folded ? 'folded' : box.isJunction ? 'junction' : first.equation ? 'equation' : '';
  return (
    <button
      class={`block ${kind} ${status} ${form}`}
      style={placed(box)}
      data-start={start}
      title={label}
      aria-label={label}
      onClick={onClick}
    >
      {box.isJunction ? (
        'Σ'
      ) : (
        <>
          <span class="block-name">
            <strong>{name}</strong>
            {folded && <Icon name="unfold" />}
          </span>
          {detail && <span class="block-detail">{detail}</span>}
          {hasStatus && (
            <span class="block-status">
              <Icon name={MARKS[status].icon} />
              {words}
            </span>
          )}
        </>
      )}
    </button>
  );
}
