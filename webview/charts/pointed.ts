import { useState } from "preact/hooks";

/** The cell that the pointer or the keys have reached. In a grid of another size its index would be another's. */
export function usePointed(cellCount: number): [number | undefined, (cell?: number) => void] {
  const [reached, setReached] = useState<{ cell?: number; cellCount: number }>();
  return [
    reached?.cellCount === cellCount ? reached.cell : undefined,
    (cell) => setReached({ cell, cellCount }),
  ];
}
