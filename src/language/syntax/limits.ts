export const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 100;
export const MAX_CELLS = 1_000_000;
