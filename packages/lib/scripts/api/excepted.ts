/**
 * Changes that the comparison reports and that break no program, each in its words and with the reason.
 * One that it no longer reports fails the test, so the list is empty again after a release is recorded.
 */
export const excepted: Record<string, string> = {}
