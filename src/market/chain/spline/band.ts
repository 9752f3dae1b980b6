// The normal equations of a least-squares problem whose every row touches four neighbouring unknowns.

/** Keeps a pivot positive where stiff rows have rounded the others away. */
const DAMPING = 1e-15;

export class Band {
  /** Row i holds the matrix's entries (i, i) to (i, i + 3). */
  private readonly matrix: Float64Array;
  private readonly descent: Float64Array;

  constructor(private readonly count: number) {
    this.matrix = new Float64Array(4 * count);
    this.descent = new Float64Array(count);
  }

  /** A term of the cost, with half its slope and half its curvature along the row. */
  add(row: Float64Array, offset: number, first: number, slope: number, curvature: number): void {
    const { matrix, descent } = this;
    for (let i = 0; i < 4; i++) {
      descent[first + i] -= slope * row[offset + i];
      const scaled = curvature * row[offset + i];
      for (let j = i; j < 4; j++) matrix[4 * (first + i) + j - i] += scaled * row[offset + j];
    }
  }

  /** Newton's step, by Gaussian elimination. It spoils the equations. */
  solve(step: Float64Array): void {
    const { matrix, descent, count } = this;
    for (let i = 0; i < count; i++) matrix[4 * i] *= 1 + DAMPING;
    for (let i = 0; i < count; i++)
      for (let j = 1; j < 4 && i + j < count; j++) {
        const factor = matrix[4 * i + j] / matrix[4 * i];
        for (let l = j; l < 4; l++) matrix[4 * (i + j) + l - j] -= factor * matrix[4 * i + l];
        descent[i + j] -= factor * descent[i];
      }
    for (let i = count - 1; i >= 0; i--) {
      let sum = descent[i];
      for (let j = 1; j < 4 && i + j < count; j++) sum -= matrix[4 * i + j] * step[i + j];
      step[i] = sum / matrix[4 * i];
    }
  }

  cleared(): this {
    this.matrix.fill(0);
    this.descent.fill(0);
    return this;
  }
}
