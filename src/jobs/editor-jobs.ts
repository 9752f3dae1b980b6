import { analyse } from "../language/analyse";
import type { EvaluationOptions, Outcome } from "../language/evaluation";
import { type Insight, insightInto } from "../language/assist/insight";
import { reportLine } from "../language/worksheet/report";

/**
 * Takes the share of the work that is done, and any part of the result that is worth showing already.
 * It throws to stop the job, which must let that pass.
 */
export type Checkpoint = (done: number, early?: unknown) => void;

interface AnalyseInput extends Pick<EvaluationOptions, "defaults" | "scope" | "markets"> {
  source: string;
}

/** Jobs that are nearly always short, and so are tried in the host. No other job's code is loaded there. */
export const editorJobs = {
  analyse: ({ source, ...options }: AnalyseInput, checkpoint: Checkpoint): Outcome =>
    analyse(source, { ...options, checkpoint }),
  insight: ({ source, ...options }: AnalyseInput, checkpoint: Checkpoint): Insight =>
    insightInto(source, { ...options, checkpoint }),
  worksheetLine: reportLine,
};
