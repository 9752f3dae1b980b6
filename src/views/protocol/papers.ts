export type Version = "printed" | "recomputed" | "corrected";

export interface PaperCell {
  /** Its inputs, in words. */
  place: string;
  /** `null` where the inputs give no value. */
  values: Record<Version, number | null>;
  /** Gives the corrected value while that version is shown, and otherwise the recomputed one. */
  expression: string;
  /** The marks of the notes that apply to it. */
  marks: string;
}

export interface PaperTable {
  title: string;
  /** The heads of the labels, then of the cells. */
  header: string[];
  /** A cell is `null` where the paper prints none. */
  rows: { labels: string[]; cells: (PaperCell | null)[] }[];
}

export interface PapersPicture {
  kind: "papers";
  version: Version;
  /** As in the paper. */
  decimals: number;
  tables: PaperTable[];
  means: { label: string; values: Record<Version, number | null> }[];
  /** Why the cells with a mark differ. */
  notes: { mark: string; text: string }[];
}
