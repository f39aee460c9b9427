/** Pan and zoom over a drawing. Panning is scrolling, so the keyboard, touch and the focus need no code of their own. */
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Point, Size } from './sketch';

export const TALLEST = 460;
/** Below this scale the words cannot be read with ease. */
const READABLE = 0.72;
export const ZOOM_STEP = 1.25;
const LARGEST = 2;

export interface Viewport {
  readonly scale: number;
  readonly zoom: (factor: number) => void;
  readonly fit: () => void;
  /** Brings a point of the drawing to the middle, at a scale that can be read. */
  readonly centre: (point: Point) => void;
  readonly handlers: JSX.HTMLAttributes<HTMLDivElement>;
}

function fittingScale({ width, height }: Size, room: number): number {
  return Math.min(1, room / width, TALLEST / height);
}

/** `frame` scrolls, and its only child is the drawing at its scaled size. */
export function useViewport(frame: RefObject<HTMLDivElement>, drawing: Size, room: number): Viewport {
  const fitting = fittingScale(drawing, room);
  const [view, setView] = useState<{ scale: number; middle?: Point }>({ scale: Math.max(READABLE, fitting) });
  const dragging = useRef(false);
  const { scale } = view;

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element || !view.middle) return;
    element.scrollTo(view.middle.x * scale - element.clientWidth / 2, view.middle.y * scale - element.clientHeight / 2);
  }, [view]);

  const zoom = (factor: number): void => {
    if (!frame.current) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = frame.current;
    const middle = {
      x: Math.min(drawing.width / 2 + scrollLeft / scale, (scrollLeft + clientWidth / 2) / scale),
      y: Math.min(drawing.height / 2 + scrollTop / scale, (scrollTop + clientHeight / 2) / scale),
    };
    setView({ scale: Math.min(LARGEST, Math.max(Math.min(fitting, 0.5), scale * factor)), middle });
  };
  const fit = (): void => setView({ scale: fitting });
  const keys: Record<string, (() => void) | undefined> = {
    '+': () => zoom(ZOOM_STEP),
    '=': () => zoom(ZOOM_STEP),
    '-': () => zoom(1 / ZOOM_STEP),
    '0': fit,
  };
  return {
    scale,
    zoom,
    fit,
    centre: (middle) => setView({ scale: Math.max(READABLE, scale), middle }),
    handlers: {
      onKeyDown: ({ key, ctrlKey, metaKey }) => (ctrlKey || metaKey ? undefined : keys[key]?.()),
      onWheel: (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        zoom(Math.exp(-event.deltaY / 400));
      },
      onPointerDown: ({ target, currentTarget, pointerId, pointerType, button, offsetX, offsetY }) => {
        const onBar =
          target === currentTarget && (offsetX >= currentTarget.clientWidth || offsetY >= currentTarget.clientHeight);
        if (pointerType === 'touch' || button !== 0 || onBar || (target as Element).closest('button')) return;
        dragging.current = true;
        currentTarget.setPointerCapture(pointerId);
      },
      onPointerMove: ({ currentTarget, movementX, movementY }) => {
        if (dragging.current) currentTarget.scrollBy(-movementX, -movementY);
      },
      onLostPointerCapture: () => (dragging.current = false),
    },
  };
}

/** The width of an element, which is 0 until it is on the page. */
export function useWidth(element: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return width;
}
