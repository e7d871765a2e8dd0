// Live updates in the browser. HTTP/1.1 allows six connections to a host, so this file also runs as a
// shared worker that holds one stream for all tabs. Without that, only tabs in view hold a stream.
;(() => {
  /** @typedef {import('./audience.ts').Message} Message */
  /** @typedef {{ url: string, channels: [name: string, after: number][], paused?: boolean }} Wish */
  /** @typedef {{ id: number, channel?: string, message?: Message, missed?: boolean }} Frame */
  /** @typedef {{ id: number, channel: string, message: Message }} Delivery */

  const mostChannels = 100
  /** Milliseconds without even a heartbeat, after which a connection counts as dead. */
  const longestSilence = 70_000

  // The stream

  /** Gives a function that takes a tab's port: wishes come in through it, and deliveries go out. */
  function createRelay() {
    /** @type {Map<MessagePort, Map<string, number>>} The last id that each tab has, by channel. */
    const tabs = new Map()
    let current = new AbortController()

    /** @param {Frame} frame */
    function pass({ id, channel, message, missed }) {
      for (const [port, positions] of tabs) {
        for (const [name, position] of positions) {
          if (id <= position) continue
          positions.set(name, id)
          if (missed) port.postMessage({ id, channel: name, message: { kind: 'refresh' } })
          else if (name === channel) port.postMessage({ id, channel, message })
        }
      }
    }

    /** Reads one response to its end. Gives whether to come back. */
    async function listen(/** @type {string} */ url, /** @type {AbortSignal} */ replaced) {
      const positions = [...tabs.values()].flatMap((tab) => [...tab])
      if (positions.length === 0) return false
      const query = new URLSearchParams({ after: String(Math.min(...positions.map(([, id]) => id))) })
      const names = new Set(positions.map(([name]) => name).reverse())
      for (const name of [...names].slice(0, mostChannels)) query.append('channel', name)

      const silent = new AbortController()
      const watch = () => setTimeout(() => silent.abort(), longestSilence)
      let timer = watch()
      try {
        const signal = AbortSignal.any([replaced, silent.signal])
        const response = await fetch(`${url}?${query}`, { signal, headers: { accept: 'text/event-stream' } })
        if (response.status === 403) {
          for (const name of (await response.json()).refused)
            for (const tab of tabs.values()) tab.delete(name)
        }
        if (!response.ok || !response.body) return response.status !== 401
        const reader = response.body.pipeThrough(new TextDecoderStream()).getReader()
        for (let rest = ''; ; ) {
          const { value } = await reader.read()
          if (value === undefined || replaced.aborted) return true
          clearTimeout(timer)
          timer = watch()
          const lines = (rest + value).split('\n')
          rest = lines.pop() ?? ''
          for (const line of lines) if (line.startsWith('data:')) pass(JSON.parse(line.slice(5)))
        }
      } catch {
        return true
      } finally {
        clearTimeout(timer)
        silent.abort()
      }
    }

    async function keepListening(/** @type {string} */ url, /** @type {AbortSignal} */ replaced) {
      for (let wait = 500; !replaced.aborted; wait = Math.min(wait * 2, 15_000)) {
        const began = Date.now()
        if (!(await listen(url, replaced))) return
        if (Date.now() - began > 10_000) wait = 500
        // Spread out, so that a restarted server is not met by all its clients at once.
        await new Promise((resolve) => setTimeout(resolve, wait * (0.5 + Math.random())))
      }
    }

    return (/** @type {MessagePort} */ port) => {
      port.onmessage = (/** @type {MessageEvent<Wish>} */ { data: { url, channels, paused } }) => {
        const before = tabs.get(port)
        tabs.set(port, new Map(channels.map(([name, after]) => [name, before?.get(name) ?? after])))
        if (channels.length === 0) tabs.delete(port)
        current.abort()
        current = new AbortController()
        if (!paused) void keepListening(url, current.signal)
      }
    }
  }

  if (typeof document === 'undefined') {
    const attach = createRelay()
    addEventListener('connect', (event) => /** @type {MessageEvent} */ (event).ports.forEach(attach))
    return
  }

  // The page

  /** A message this close before the page was drawn, in microseconds, may or may not be in it. */
  const doubt = 5_000_000
  const script = /** @type {HTMLScriptElement} */ (document.currentScript).src
  const listeners = () => [
    .../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('live-updates')),
  ]
  /** @type {Map<string, number>} When the page was drawn that first asked for each channel. */
  let drawn = new Map()
  /** @type {{ port: MessagePort, shared: boolean } | undefined} */
  let relay
  let url = ''
  let wished = ''

  function connect(shared = 'SharedWorker' in window) {
    const worker = shared && new SharedWorker(script)
    const { port1, port2 } = new MessageChannel()
    if (worker) worker.onerror = () => connect(false)
    else createRelay()(port2)
    relay = { port: worker ? worker.port : port1, shared }
    relay.port.onmessage = ({ data }) => receive(data)
    wished = ''
    subscribe()
  }

  function subscribe() {
    const before = drawn
    drawn = new Map()
    for (const { dataset } of listeners()) {
      url = dataset.url ?? ''
      for (const name of [dataset.channel ?? '', 'me'])
        drawn.set(name, before.get(name) ?? Number(dataset.drawn))
    }
    if (!relay) {
      if (drawn.size === 0) return
      try {
        return connect()
      } catch {
        return connect(false)
      }
    }
    const channels = [...drawn].map(([name, id]) => [name, id - doubt])
    const wish = { url, channels, paused: !relay.shared && document.hidden }
    if (JSON.stringify(wish) !== wished) relay.port.postMessage(wish)
    wished = JSON.stringify(wish)
  }

  /** Changes take turns, so that a slow refresh cannot undo a later fragment. */
  let turn = Promise.resolve()
  const inTurn = (/** @type {() => Promise<void> | void} */ change) => {
    turn = turn.then(change).catch(reportError)
  }

  /** Whether this tab has yet to show the toast with this id. */
  function isNewToast(/** @type {number} */ id) {
    try {
      if (id <= Number(sessionStorage.getItem('hagg-toast'))) return false
      sessionStorage.setItem('hagg-toast', String(id))
      return true
    } catch {
      return id >= (drawn.get('me') ?? Infinity)
    }
  }

  /** @param {Delivery} delivery */
  function receive({ id, channel, message }) {
    const isToast = message.kind === 'event' && message.name === 'toast' && channel === 'me'
    // No page has a toast in it, so one that came between two pages is shown on the second.
    if (isToast && isNewToast(id)) inTurn(() => window.hagg.fire([message]))
    else if (isToast) return
    else if (message.kind === 'refresh' || id < (drawn.get(channel) ?? Infinity)) {
      for (const { dataset } of listeners()) {
        if (channel === 'me' || dataset.channel === channel) dataset.refresh?.split(' ').forEach(refresh)
      }
    } else if (message.kind === 'event') inTurn(() => window.hagg.fire([message]))
    else inTurn(() => place(message))
  }

  /** @type {(target: Element | null, text: string, swap: string) => Promise<void>} */
  async function swapIn(target, text, swap) {
    const htmx = /** @type {{ swap(ctx: object): Promise<void> }} */ (/** @type {unknown} */ (window.htmx))
    if (target) await htmx.swap({ text, target, swap, sourceElement: target })
  }

  const parse = (/** @type {string} */ innerHTML) =>
    Object.assign(document.createElement('template'), { innerHTML }).content

  /** @param {Message & { kind: 'swap' }} message */
  async function place({ html, target, swap = 'outerHTML' }) {
    if (target) return swapIn(document.querySelector(target), html, swap)
    for (const { id, outerHTML } of parse(html).children)
      await swapIn(document.getElementById(id), outerHTML, swap)
  }

  /** @type {Set<string>} */
  const waiting = new Set()

  /** Morphing keeps the focus and the scroll position of whoever is using the partial. */
  function refresh(/** @type {string} */ id) {
    if (waiting.has(id) || !document.getElementById(id)) return
    waiting.add(id)
    inTurn(async () => {
      waiting.delete(id)
      const address = location.href
      const headers = {
        'HX-Request': 'true',
        'HX-Source': 'live-updates',
        'HX-Target': `div#${encodeURI(id)}`,
      }
      const response = await fetch(address, { headers, signal: AbortSignal.timeout(30_000) }).catch(() => {})
      const text = response && response.status < 500 ? await response.text().catch(() => {}) : undefined
      if (text === undefined) return void setTimeout(refresh, 5000, id)
      if (address !== location.href) return refresh(id)
      const partial = response?.ok && parse(text).getElementById(id)
      if (partial) await swapIn(document.getElementById(id), partial.outerHTML, 'outerMorph')
    })
  }

  const changed = () => queueMicrotask(subscribe)
  customElements.define(
    'live-updates',
    class extends HTMLElement {
      static observedAttributes = ['data-channel']
      connectedCallback() {
        changed()
      }
      disconnectedCallback() {
        changed()
      }
      attributeChangedCallback() {
        changed()
      }
    },
  )
  document.addEventListener('visibilitychange', subscribe)
  addEventListener('pagehide', () => relay?.port.postMessage({ url, channels: [] }))
})()
