/** x and y of one end, then of the other, in cells from the centre of the first. */
export type Segment = [number, number, number, number];

/** Where the values cross `level`, by marching squares. A square with an empty corner has no line. */
export function contour(cells: Float64Array, width: number, level: number): Segment[] {
  const segments: Segment[] = [];
  for (let y = 0; (y + 1) * width < cells.length; y++) {
    for (let x = 0, i = y * width; x + 1 < width; x++, i++) {
      const a = cells[i] - level;
      const b = cells[i + 1] - level;
      const c = cells[i + width + 1] - level;
      const d = cells[i + width] - level;
      if ((a > 0 === b > 0 && b > 0 === c > 0 && c > 0 === d > 0) || Number.isNaN(a + b + c + d)) continue;
      const ends: [number, number][] = [];
      if (a > 0 !== b > 0) ends.push([x + a / (a - b), y]);
      if (b > 0 !== c > 0) ends.push([x + 1, y + b / (b - c)]);
      if (c > 0 !== d > 0) ends.push([x + d / (d - c), y + 1]);
      if (d > 0 !== a > 0) ends.push([x, y + a / (a - d)]);
      // At a saddle, the centre decides which corners are cut off.
      if (ends.length === 4 && a + b + c + d > 0 !== a > 0) ends.push(...ends.splice(0, 1));
      for (let end = 0; end < ends.length; end += 2) segments.push([...ends[end], ...ends[end + 1]]);
    }
  }
  return segments;
}
