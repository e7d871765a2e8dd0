/** What the browser scripts offer, and what they use of the libraries around them. */
interface Window {
  hagg: {
    /** Shows a toast, as `ctx.toast()` does from the server. */
    toast(message: string, options?: Partial<import('../../view/events/index.ts').Toast>): void
    /** Fires events on the body, in order. */
    fire(events: readonly import('../../view/events/index.ts').PageEvent[]): void
    /** Registers with Alpine, whether it has started or not. */
    alpine(
      parts: Partial<Record<'components' | 'stores' | 'directives' | 'magics', Record<string, unknown>>>,
    ): void
    /** @internal A body, and what the server put in a comment after it. */
    splitTrailer(text: string): [body: string, trailer: import('./exchange.ts').Trailer | undefined]
    /** @internal */
    applyHead(head: import('./exchange.ts').Head): void
    /** @internal */
    reportFailure(kind: 'unreachable' | 'failed'): void
  }
  Alpine?: Record<'data' | 'store' | 'directive' | 'magic', (name: string, value: unknown) => void>
  bootstrap?: {
    Toast: new (element: Element, options: { autohide: boolean; delay: number }) => { show(): void }
    Modal: { getInstance(element: Element): { dispose(): void } | null }
  }
}

type ClientEvents = import('./exchange.ts').ClientEvents
interface DocumentEventMap extends ClientEvents {}
