/** What the browser scripts use of the libraries around them. */
interface Window {
  hagg: {
    /** Shows a toast, as `ctx.toast()` does from the server. */
    toast(message: string, options?: Partial<import('../events/index.ts').Toast>): void
    /** Fires events on the body, in order. */
    fire(events: readonly import('../events/index.ts').PageEvent[]): void
    /** Registers with Alpine, whether it has started or not. */
    alpine(
      parts: Partial<Record<'components' | 'stores' | 'directives' | 'magics', Record<string, unknown>>>,
    ): void
  }
  htmx?: { process(root: Element): void }
  Alpine?: Record<'data' | 'store' | 'directive' | 'magic', (name: string, value: unknown) => void>
  bootstrap?: {
    Toast: new (element: Element, options: { autohide: boolean; delay: number }) => { show(): void }
    Modal: { getInstance(element: Element): { dispose(): void } | null }
  }
}
