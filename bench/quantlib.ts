import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { temporaryFolder } from "../scripts/project";

/** Builds a C++ peer against the QuantLib under QUANTLIB_PREFIX, or else the one whose `quantlib-config` is on the PATH. */
export function compilePeer(source: string): string[] | undefined {
  const { QUANTLIB_PREFIX } = process.env;
  const config = join(QUANTLIB_PREFIX ? join(QUANTLIB_PREFIX, "bin") : "", "quantlib-config");
  const ask = (flag: string): string => spawnSync(config, [flag], { encoding: "utf8" }).stdout?.trim() ?? "";
  const prefix = ask("--prefix");
  const program = join(temporaryFolder("peers"), "peer");
  const lib = join(prefix, "lib");
  const flags = [`-I${join(prefix, "include")}`, `-L${lib}`, `-Wl,-rpath,${lib}`, "-lQuantLib"];
  if (prefix && spawnSync("g++", ["-O2", "-std=c++17", source, ...flags, "-o", program]).status === 0) {
    console.log(`QuantLib ${ask("--version")}`);
    return [program];
  }
  console.log(
    "The C++ peers are left out. They need g++, and conda-forge's quantlib and libboost-headers in QUANTLIB_PREFIX.\n",
  );
  return undefined;
}
