import { createContext } from "preact";
import { useContext, useLayoutEffect, useReducer, useState } from "preact/hooks";
import {
  type ExpiryPicture,
  type Found,
  MARKET_STATE_VERSION,
  type MarketReply,
  type MarketRequest,
  type MarketState,
  type Result,
  type Subject,
} from "../../src/views/protocol/market";

declare function acquireVsCodeApi(): {
  postMessage(request: MarketRequest): void;
  getState(): Partial<MarketState> | undefined;
  setState(state: MarketState): void;
};

const vscode = acquireVsCodeApi();

export const post = (request: MarketRequest): void => vscode.postMessage(request);

interface Heard {
  subject?: Subject;
  /** The last one, which stays in sight while the next is made. */
  result?: Result;
  /** The result is part of the one that is being made. */
  isEarly?: boolean;
  /** The share of the work that is done, while it goes on. */
  progress?: number;
  expiry?: ExpiryPicture;
  found?: Found;
}

function hear(heard: Heard, reply: MarketReply): Heard {
  switch (reply.kind) {
    case "status": {
      const { subject, result } = reply;
      // The curves of an early picture are those of the whole one.
      const { expiry, found } = heard.isEarly && result?.picture ? heard : ({} as Heard);
      if (result) return { subject, result, expiry, found };
      const picture = heard.result?.picture;
      return {
        ...heard,
        subject,
        result: picture && { ...heard.result, problem: undefined },
        progress: 0,
        isEarly: false,
      };
    }
    case "progress": {
      const { done: progress, early: picture } = reply;
      if (!picture) return { ...heard, progress };
      const kept = heard.isEarly ? heard : { subject: heard.subject };
      return { ...kept, progress, result: { picture }, isEarly: true };
    }
    case "expiry":
      return { ...heard, expiry: reply.picture };
    case "found":
      return { ...heard, found: reply.found };
  }
}

interface Page extends Heard {
  choices: Partial<MarketState["choices"]>;
  choose: (changes: MarketState["choices"]) => void;
}

export const PageContext = createContext<Page>({ choices: {}, choose: () => undefined });

/** What the host has said and the user has chosen, saved for when the page is next loaded. */
export function usePage(): Page {
  const [heard, dispatch] = useReducer(hear, {});
  const [choices, setChoices] = useState(() => vscode.getState()?.choices ?? {});
  const { subject } = heard;
  useLayoutEffect(() => {
    addEventListener("message", ({ data }: MessageEvent<MarketReply>) => dispatch(data));
    post({ kind: "ready" });
  }, []);
  useLayoutEffect(() => {
    if (subject) vscode.setState({ version: MARKET_STATE_VERSION, subject, choices });
  }, [subject, choices]);
  return { ...heard, choices, choose: (changes) => setChoices((old) => ({ ...old, ...changes })) };
}

export interface Selection<Value extends string = string> {
  name: string;
  values: readonly Value[];
  value: Value;
  index: number;
}

/** The user's choice among `values`, if it is still one of them. */
export function useSelection<Value extends string>(
  name: string,
  values: readonly Value[],
  usual = 0,
): Selection<Value> {
  const { choices } = useContext(PageContext);
  const chosen = values.findIndex((value) => value === choices[name]);
  const index = chosen < 0 ? usual : chosen;
  return { name, values, value: values[index], index };
}
