export interface Release {
  commit: string
  /**
   * Its quick tests that may fail on today's lib, as `file > name`, each with the reason. Only a test that pins
   * a wording or a result that has since been corrected belongs here.
   */
  excepted: Record<string, string>
}

/** Oldest first. CONTRIBUTING.md says how to add one. */
export const releases: Release[] = [{ commit: '5e01517', excepted: {} }]
