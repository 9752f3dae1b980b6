import { analyse } from "../language/analyse";
import { DEFAULT_DIGITS } from "../text/format";
import { toResult } from "../language/result";
import { type Command, UsageError } from "./command";
import { standardInput } from "./standard-input";
import { evaluationText, problemText } from "./text";
import { marketsIn } from "./worksheet-markets";

function readDigits(text = String(DEFAULT_DIGITS)): number {
  if (!/^([1-9]|1[0-7])$/.test(text))
    throw new UsageError(`--digits needs a number from 1 to 17, not ${text}.`);
  return Number(text);
}

export const evalCommand: Command = {
  usage: "[EXPRESSION…]",
  summary: "Evaluates each expression, or each line of standard input.",
  flags: { digits: `significant digits of the text output (${DEFAULT_DIGITS})` },
  async run({ operands, json, flags }) {
    const digits = readDigits(flags.digits);
    const markets = marketsIn(".", [], "Run the command in a folder that holds it.");
    let succeeded = true;
    for await (const source of operands.length ? operands : standardInput()) {
      const outcome = analyse(source, { markets });
      const problem = outcome.error ?? outcome.claim?.problem;
      if (problem) succeeded = false;
      if (json) console.log(JSON.stringify(toResult(source, outcome)));
      else if (problem) console.error(problemText(source, problem));
      else if (!outcome.error) console.log(evaluationText(outcome, digits));
    }
    return succeeded;
  },
};
