import { auditCode } from "../code";
import { auditText } from "../code/audit/verdict";
import { type Command, UsageError } from "./command";
import { documentsIn, forEachFile, placeText } from "./sources";
import { counted } from "../text/spelling";
import { printable } from "./text";

export const auditCommand: Command = {
  usage: "PATH…",
  summary: "Says what each pricer in files, folders and globs computes, and whether it is right.",
  flags: {},
  async run({ operands, json }) {
    if (!operands.length) throw new UsageError("audit needs at least one file or folder.");
    const tally = { agrees: 0, approximates: 0, differs: 0, unrecognised: 0 };
    let faults = 0;
    const unreadable = await forEachFile(operands, json, async (target) => {
      const { file, host } = target;
      for (const { document, placeOf } of documentsIn(target))
        for (const audit of await auditCode(document, host)) {
          const { name, output, verdict, model, quantity, type, conventions, worst, reason, isSilenced } =
            audit;
          const isFault = verdict === "differs" && !isSilenced;
          tally[verdict]++;
          faults += Number(isFault);
          const place = placeOf(audit.start);
          const fields = {
            file,
            ...place,
            name,
            output,
            verdict,
            model,
            quantity,
            type,
            conventions,
            worst,
            reason,
            silenced: isSilenced || undefined,
          };
          const label = `${isFault ? "error: " : ""}${name}${output ? ` (${output})` : ""}`;
          const text = `${placeText(file, place)} ${label}: ${auditText(audit)}${verdict === "differs" && isSilenced ? " Silenced." : ""}`;
          console.log(json ? JSON.stringify(fields) : printable(text));
        }
    });
    const total = Object.values(tally).reduce((sum, one) => sum + one);
    const shares = Object.entries(tally).map(
      ([verdict, number]) => `${number} ${number === 1 ? verdict : verdict.replace(/s$/, "")}`,
    );
    if (!json) console.log(`${counted(total, "pricer")}: ${shares.join(", ")}`);
    return faults + unreadable === 0;
  },
};
