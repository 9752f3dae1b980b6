export interface CurveAxis {
  title: string;
  format: "plain" | "percent";
}

export interface ModelCurve {
  name: string;
  /** Evaluates to `values`. */
  expression: string;
  /** NaN where there is none. */
  values: Float64Array;
}

export interface ModelPicture {
  kind: "model";
  x: CurveAxis & { values: Float64Array };
  y: CurveAxis;
  curves: ModelCurve[];
  blackScholes?: ModelCurve;
  /** Whether the curves lie so close to Black-Scholes that their gaps from it need a chart. */
  showsGaps: boolean;
  markers: { label: string; x: number }[];
  /** A header, then a row for each curve. It may be empty. */
  facts: string[][];
}
