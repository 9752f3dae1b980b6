import { analyse } from "../language/analyse";
import { codeJobs, withPricer } from "./code-jobs";
import { type Checkpoint, editorJobs } from "./editor-jobs";
import { fitChain } from "./fit-chain";
import { exportData } from "../views/export";
import { marketJobs } from "./market-jobs";
import type { Preset } from "../views/protocol";
import { answer, sketch } from "../views/answer";
import { VIEWS } from "../views";
import type { Preferences } from "../views/scene/spec";

/** Work that may be long. Each job is pure, since it may be stopped and begun again, and deals in plain data. */
const table = {
  ...editorJobs,
  ...marketJobs,
  fitChain,
  presets: (): Preset[] => Object.values(VIEWS).flatMap(({ presets }) => presets),
  ...codeJobs,
  view: withPricer(answer),
  sketch: withPricer(sketch),
  export: withPricer(exportData),
  inspect: withPricer(({ source, ...options }: Preferences & { source: string }) => analyse(source, options)),
};

export type JobName = keyof typeof table;
export type JobInput<Name extends JobName> = Parameters<(typeof table)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof table)[Name]>>;

export type Jobs = {
  [Name in JobName]: (
    input: JobInput<Name>,
    checkpoint: Checkpoint,
  ) => JobOutput<Name> | Promise<JobOutput<Name>>;
};

const jobs: Jobs = table;

export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  checkpoint: Checkpoint,
): JobOutput<Name> | Promise<JobOutput<Name>> {
  return jobs[name](input, checkpoint);
}
