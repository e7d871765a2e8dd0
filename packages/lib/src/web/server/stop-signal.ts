/**
 * Resolves on SIGINT or SIGTERM, or when a supervisor that started this process has gone. Repeats are
 * ignored, since a package manager passes on the terminal's signal as well.
 */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => resolve())
    process.channel?.unref()
  })
}
