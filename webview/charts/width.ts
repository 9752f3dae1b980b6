import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Of a stage's height, what the title, the caption and the legend take. */
const SURROUNDS = 130;
const LEAST_ROOM = 160;

/**
 * The width of the element that takes the ref: 0 until it is laid out.
 * Then the most height that a plot may take there, which only the stage of a narrow page limits.
 */
export function useWidth(): [RefObject<HTMLDivElement | null>, width: number, room: number] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [room, setRoom] = useState(Infinity);
  useLayoutEffect(() => {
    const stage = ref.current?.closest(".stage");
    const measure = (): void => {
      setWidth(ref.current?.clientWidth ?? 0);
      setRoom(stage?.clientHeight ? Math.max(LEAST_ROOM, stage.clientHeight - SURROUNDS) : Infinity);
    };
    // Drawing inside the observer's callback would resize what it observes, which the browser reports.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    for (const element of [ref.current, stage]) if (element) observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width, room];
}
