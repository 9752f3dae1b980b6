import { createContext } from "preact";
import { useEffect, useLayoutEffect, useReducer, useRef } from "preact/hooks";
import { type HostMessage, type PageMessage, type SavedState, STATE_VERSION } from "../src/views/protocol";
import { quickAnswer, warmUp } from "./own-worker";
import { type Action, INITIAL_STATE, reduce, type State } from "./state";

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: SavedState): void;
};

const vscode = acquireVsCodeApi();

/** How long a request waits for the one before it. */
const PATIENCE_MS = 150;

export const post = (message: PageMessage): void => vscode.postMessage(message);

type Host = [State, (action: Action) => void];

/** For a picture that has more to ask of the host. */
export const HostContext = createContext<[Pick<State, "chosen" | "inspection">, Host[1]]>([
  {},
  () => undefined,
]);

/** The page's state, kept in step with the host and saved for when the page is next loaded. */
export function useHost(): Host {
  const [state, dispatch] = useReducer(reduce, INITIAL_STATE);
  const { request, answered, scenes, chosen, basis } = state;
  const current = request?.scene.view;
  const sent = useRef({ id: 0, at: 0 });
  useLayoutEffect(() => {
    addEventListener("message", ({ data }: MessageEvent<HostMessage>) => dispatch(data));
    post({ kind: "ready", saved: vscode.getState() });
  }, []);
  // A layout effect runs at once, where a plain one would wait for the next frame.
  useLayoutEffect(() => {
    if (!request || request.id === sent.current.id) return undefined;
    const send = (): void => {
      sent.current = { id: request.id, at: performance.now() };
      const own = basis && request.edits.length ? quickAnswer(request, basis) : undefined;
      void Promise.resolve(own).then((answer) => {
        if (answer) dispatch({ kind: "answer", id: request.id, answer, basis });
        else if (sent.current.id === request.id) post({ kind: "show", ...request });
      });
    };
    // Each request drops the one before it, so a drag that never waited would never see a picture.
    const wait = answered < sent.current.id ? sent.current.at + PATIENCE_MS - performance.now() : 0;
    if (wait <= 0) return send();
    const timer = setTimeout(send, wait);
    return () => clearTimeout(timer);
  }, [request, answered]);
  useEffect(() => request && basis && warmUp(request, basis), [basis]);
  useLayoutEffect(() => {
    if (current) vscode.setState({ version: STATE_VERSION, current, scenes: Object.values(scenes), chosen });
  }, [current, scenes, chosen]);
  return [state, dispatch];
}
