// React's hooks, so that a pricer that a component holds is seen.
import { apply } from "../../interpreter/calls";
import { lenient } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { lose } from "../../values/value";

const SAME = lenient(([value = null]) => value);

export const REACT = {
  useCallback: SAME,
  memo: SAME,
  useMemo: lenient(([compute = null], call) => apply(compute, [], call)),
  // The text gives a state only its first value.
  useState: lenient(([first], { scope, node }) => {
    const state = scope.unknown(node, "reads input", "useState");
    lose(first, state);
    return new List([state, scope.module.library("react.setState")]);
  }),
};
