import { libraryOf } from "../../../interpreter/natives";
import { FAILURES } from "../errors";
import { FLOAT_LIMITS, NUMPY } from "../numpy";
import { STRING_METHODS } from "../text";
import { BUILT_INS } from "./builtins";
import { DATES } from "./dates";
import { MATH, STATISTICS } from "./math";
import { REFLECTION } from "./reflection";
import { SPECIAL, STATS } from "./scipy";
import { OPTIMIZE, QUAD } from "./solvers";
import { STANDARD } from "./standard";

export const library = libraryOf(
  ["", { ...BUILT_INS, ...REFLECTION, ...FAILURES, ...STANDARD }],
  ["str.", STRING_METHODS],
  ["math. numpy.math.", MATH],
  ["statistics.", STATISTICS],
  ["datetime.", DATES],
  // A snippet may leave out its import of `np`, and SciPy had NumPy's names until 1.12.
  ["numpy. np. pylab. scipy.", NUMPY],
  ["numpy.", { float: REFLECTION.float, int: REFLECTION.int }],
  ["numpy.finfo(). sys.float_info.", FLOAT_LIMITS],
  ["scipy.stats. scipy.stats.distributions.", STATS],
  ["scipy.special.", SPECIAL],
  ["scipy.misc.", { comb: SPECIAL.comb, factorial: SPECIAL.factorial }],
  ["scipy.optimize.", OPTIMIZE],
  ["scipy.integrate.", { quad: QUAD }],
);
