/** What the lib's browser scripts use of htmx. */
interface Window {
  htmx?: { process(root: Element): void; config: Record<string, unknown> }
}
