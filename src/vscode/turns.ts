// Putting work off, since every extension shares the host's one thread.

export const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export async function inTurns(...steps: (() => unknown)[]): Promise<void> {
  for (const step of steps) await nextTurn().then(step);
  await nextTurn();
}

export function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => (made ??= [make()])[0];
}
