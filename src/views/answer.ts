import { ExpressionError } from "../language/problems";
import { isArgument } from "./scene/calls";
import { applyEdit, controlAt } from "./scene/edits";
import { editOption } from "./scene/options";
import type { Answer, Edit, Fault, Scene, View } from "./protocol";
import { VIEWS } from ".";
import { blaming, FaultError, type Preferences, type ViewOptions } from "./scene/spec";

interface ViewRequest extends Preferences {
  scene: Scene;
  /** Applied to the scene in order. */
  edits: Edit[];
}

function edited(scene: Scene, edit: Edit, options: ViewOptions): Scene {
  return blaming(
    edit.control,
    () => VIEWS[scene.view].edit?.(scene, edit, options) ?? editOption(scene, edit) ?? applyEdit(scene, edit),
  );
}

/** After an edit of an argument, a fault lies with the argument that holds it. Otherwise it lies with the edit. */
function faultOf(error: unknown, { source }: Scene, last?: Edit): Fault {
  if (error instanceof FaultError) return error.fault;
  if (!(error instanceof ExpressionError)) throw error;
  const blamed = last && isArgument(last.control) ? controlAt(source, error.problem) : undefined;
  return { message: error.message, control: blamed ?? last?.control };
}

/** All that the page draws for a scene, or what is wrong with it and where. */
export function answer(request: ViewRequest, checkpoint?: ViewOptions["checkpoint"]): Answer {
  const { edits, defaults, digits, pricer, markets } = request;
  const options = { defaults, digits, pricer, markets, checkpoint };
  let { scene } = request;
  try {
    for (const edit of edits) scene = edited(scene, edit, options);
    return { view: { scene, ...VIEWS[scene.view].draw(scene, options) } };
  } catch (error) {
    return { fault: faultOf(error, scene, edits.at(-1)) };
  }
}

/** A coarse view, if there is one. A fault is left for `answer` to report. */
export function sketch(request: ViewRequest, checkpoint?: ViewOptions["checkpoint"]): View | undefined {
  const { edits, defaults, digits, pricer, markets } = request;
  const options = { defaults, digits, pricer, markets, checkpoint };
  try {
    const scene = edits.reduce((so, edit) => edited(so, edit, options), request.scene);
    const drawing = VIEWS[scene.view].sketch?.(scene, options);
    return drawing && { scene, ...drawing };
  } catch (error) {
    if (error instanceof FaultError || error instanceof ExpressionError) return undefined;
    throw error;
  }
}
