import type {
  Basis,
  Chosen,
  Edit,
  Fault,
  HostMessage,
  Inspection,
  Preset,
  Request,
  Scene,
  View,
  ViewKind,
} from "../src/views/protocol";

export interface State {
  presets: Preset[];
  /** The last good scene of each view. */
  scenes: Partial<Record<ViewKind, Scene>>;
  /** The latest, which may not have been answered yet. */
  request?: Request;
  /** Given while the page may answer an edit itself. */
  basis?: Basis;
  /** The number of the latest request that has been answered. */
  answered: number;
  /** The number of the first request of this view. */
  entered: number;
  /** The last good one. */
  view?: View;
  /** The view is a coarse one, and the whole is on its way. */
  isSketch?: boolean;
  chosen?: Chosen;
  /** The host's latest. */
  inspection?: Inspection;
  fault?: Fault;
  /** The share done of a long calculation. */
  progress?: number;
}

export type Action =
  | HostMessage
  | { kind: "choose"; chosen: Chosen }
  | { kind: "tab"; view: ViewKind }
  | { kind: "scene"; scene: Scene }
  | ({ kind: "edit" } & Edit);

export const INITIAL_STATE: State = { presets: [], scenes: {}, answered: 0, entered: 0 };

function ask(state: State, scene: Scene, edits: Edit[]): State {
  return { ...state, request: { id: (state.request?.id ?? 0) + 1, scene, edits } };
}

/** Nothing of another view stays, nor may a late answer bring it back. */
function enter(state: State, kind: ViewKind): State {
  const scene = state.scenes[kind] ?? state.presets.find(({ scene }) => scene.view === kind)?.scene;
  if (!scene) return state;
  const view = state.view?.scene.view === kind ? state.view : undefined;
  return ask(
    { ...state, view, fault: undefined, progress: undefined, entered: (state.request?.id ?? 0) + 1 },
    scene,
    [],
  );
}

/** The edits that the view does not show yet: those on their way, and those that were refused. */
function outstanding({ request, answered, fault }: State): Edit[] {
  return request && (fault || request.id > answered) ? request.edits : [];
}

/** Takes in what the host found for a request, unless something newer is showing. */
function accept(state: State, id: number, found: Partial<State>): State {
  if (id < Math.max(state.answered, state.entered)) return state;
  const scene = found.view?.scene;
  return {
    ...state,
    ...found,
    answered: id,
    scenes: scene ? { ...state.scenes, [scene.view]: scene } : state.scenes,
  };
}

export function reduce(state: State, action: Action): State {
  switch (action.kind) {
    case "open": {
      const scenes = { ...state.scenes };
      for (const scene of action.scenes) scenes[scene.view] = scene;
      return enter({ ...state, scenes, presets: action.presets, chosen: action.chosen }, action.current);
    }
    case "stale": {
      const { request } = state;
      return request ? ask({ ...state, basis: undefined }, request.scene, request.edits) : state;
    }
    case "tab":
      return enter(state, action.view);
    case "choose":
      return { ...state, chosen: action.chosen };
    case "inspection":
      return { ...state, inspection: action.inspection };
    case "scene":
      return ask(state, action.scene, []);
    case "edit": {
      const { control, text } = action;
      const others = outstanding(state).filter((edit) => edit.control !== control);
      return state.view ? ask(state, state.view.scene, [...others, { control, text }]) : state;
    }
    case "progress":
      return action.id === state.request?.id ? { ...state, progress: action.done } : state;
    case "sketch":
      return accept(state, action.id, { view: action.view, fault: undefined, isSketch: true });
    case "answer": {
      const { answer } = action;
      const found = answer.fault
        ? { fault: answer.fault }
        : { view: answer.view, fault: undefined, isSketch: false };
      return accept(state, action.id, { ...found, basis: action.basis, progress: undefined });
    }
    default:
      // VS Code's own frame may post messages too.
      return state;
  }
}

/** What a control shows in place of the view's text: what was typed in it, exactly as it was typed. */
export function typedIn(state: State, control: string): string | undefined {
  const edits = outstanding(state).length ? outstanding(state) : state.request?.edits.slice(-1);
  return edits?.find((edit) => edit.control === control)?.text;
}

/** The expression that was typed or opened, good or not; after an edit, the one that the view shows. */
export function shownSource({ request, view }: State): string {
  return (request?.edits.length ? view : request)?.scene.source ?? "";
}
