import { join } from "node:path";
import { compilePeer } from "../quantlib";
import { bundled, formatRatio, formatTime, printTable } from "../report";
import { readRows, type Row, runOnRows } from "../tables";

interface Case {
  table: string;
  inputs: string;
  value: string;
  floor?: string;
  peers: string[];
}

const OPTION = "type S K T r q";
const CASES: Record<string, Case> = {
  bs: { table: "bs", inputs: `${OPTION} sigma`, value: "price", peers: ["QuantLib", "@uqee"] },
  iv: { table: "iv", inputs: `${OPTION} price`, value: "iv", peers: ["QuantLib", "@uqee"] },
  cev: { table: "cev", inputs: `${OPTION} sigma beta`, value: "price", peers: ["QuantLib"] },
  ncx2_cdf: { table: "ncx2", inputs: "x df nc", value: "cdf", floor: "cdf_floor", peers: ["Boost"] },
  ncx2_sf: { table: "ncx2", inputs: "x df nc", value: "sf", floor: "sf_floor", peers: ["Boost"] },
  cir_option: { table: "cir", inputs: "type r kappa theta sigma T maturity K", value: "price", peers: [] },
};

/** The contenders take turns, so that a busy spell does not fall on one of them. */
const ROUNDS = 3;
const BAD_FLOORS = 64;

function runOnce(program: string[], name: string, rows: Row[]): { time: number; floors: number[] } {
  const { inputs, value, floor = "floor" } = CASES[name];
  const { time, values } = runOnRows([...program, name], inputs, rows);
  return {
    time,
    floors: rows.map((row, i) => Math.abs(values[i] / Number(row[value]) - 1) / Number(row[floor])),
  };
}

function accuracy(floors: number[]): string[] {
  const worst = Math.max(...floors.filter(Number.isFinite));
  const bad = floors.filter((error) => !(error <= BAD_FLOORS)).length;
  return [worst < 0 ? "-" : worst.toPrecision(2), `${bad}/${floors.length}`];
}

export function benchKernels(): void {
  const driver = [process.execPath, bundled(join(__dirname, "driver.ts"))];
  const native = compilePeer(join(__dirname, "peers.cpp"));
  const programs: Record<string, string[] | undefined> = {
    VolLens: [...driver, "vollens"],
    "@uqee": [...driver, "uqee"],
    QuantLib: native,
    Boost: native,
  };
  console.log(`floors: the worst error. bad: rows beyond ${BAD_FLOORS} floors, or with no answer.\n`);
  for (const [name, { table, peers }] of Object.entries(CASES)) {
    const contenders = ["VolLens", ...peers].filter((contender) => programs[contender]);
    const all = readRows(table);
    let first: number | undefined;
    const lines = [...new Set(all.map(({ regime }) => regime))].map((regime) => {
      const rows = all.filter((row) => row.regime === regime);
      const rounds = Array.from({ length: ROUNDS }, () =>
        contenders.map((contender) => runOnce(programs[contender] ?? [], name, rows)),
      );
      const times = contenders.map((_, i) => Math.min(...rounds.map((round) => round[i].time)));
      first ??= times[0];
      const ratios = times.map((time, i) => formatRatio(time / (i ? times[0] : (first ?? time))));
      return [
        regime,
        ...times.flatMap((time, i) => [formatTime(time), ratios[i], ...accuracy(rounds[0][i].floors)]),
      ];
    });
    const heading = contenders.flatMap((who, i) => [
      who,
      i ? "÷ ours" : `÷ ${all[0].regime}`,
      "floors",
      "bad",
    ]);
    printTable([[name, ...heading], ...lines]);
  }
}
