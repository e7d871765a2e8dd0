/** Calls back at the end of the event loop's turn. It is taken now, since a test may fake it later. */
export const atEndOfTurn: (callback: () => void) => unknown = setImmediate
