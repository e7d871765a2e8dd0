/** What the lib's browser scripts use of htmx. */
interface Window {
  htmx?: {
    version?: string
    config: Record<string, unknown>
    process(root: Element): void
    ajax?(method: string, url: string, options: object): void
  }
}
