// The browser's half of the lib: it fires the server's events, shows toasts, and smooths over htmx 4.
;(() => {
  /** @typedef {import('../events/index.ts').PageEvent} PageEvent */
  /** @typedef {import('../events/index.ts').Toast} Toast */
  /** @typedef {import('./exchange.ts').Exchange} Exchange */
  /** @typedef {import('./exchange.ts').SwapTask} SwapTask */

  /**
   * @template Detail
   * @param {string} name
   * @param {(detail: Detail, event: Event) => void} listener
   */
  function on(name, listener) {
    document.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail, event))
  }

  /** @type {(name: string, listener: (ctx: Exchange, event: Event) => void) => void} */
  const onHtmx = (name, listener) =>
    on(`htmx:${name}`, (/** @type {{ ctx?: Exchange }} */ { ctx }, event) => ctx && listener(ctx, event))

  /** @param {string} id */
  const jsonIn = (id) => JSON.parse(document.getElementById(id)?.textContent || 'null')

  // Events

  /** @type {(events: readonly PageEvent[], source?: EventTarget | null) => void} */
  function fire(events, source) {
    for (const { name, payload } of events) {
      const target = source instanceof Element && source.isConnected ? source : document.body
      target.dispatchEvent(new CustomEvent(name, { detail: payload, bubbles: true }))
    }
  }

  function fireInitialEvents() {
    const events = jsonIn('initial-events') ?? []
    document.getElementById('initial-events')?.replaceChildren('[]')
    fire(events)
  }

  /** @type {(text: string) => [body: string, trailer: Exchange['trailer']]} */
  function splitTrailer(text) {
    const start = text.endsWith('-->') ? text.lastIndexOf('<!--hagg:') : -1
    return start < 0 ? [text, undefined] : [text.slice(0, start), JSON.parse(text.slice(start + 9, -3))]
  }

  /** @type {(header: string | null | undefined, text: string) => void} */
  function fireFromResponse(header, text) {
    fire(
      Object.entries(JSON.parse(header?.startsWith('{') ? header : '{}')).map(([name, payload]) => ({
        name,
        payload,
      })),
    )
    fire(splitTrailer(text)[1]?.events ?? [])
  }

  on('hagg:events', (/** @type {{ events: PageEvent[] }} */ { events }, event) => fire(events, event.target))
  addEventListener('DOMContentLoaded', () => {
    // Elements that wait for an event with `hx-trigger` must be listening by now.
    window.htmx?.process(document.body)
    fireInitialEvents()
  })
  onHtmx('after:request', (ctx) => ([ctx.text, ctx.trailer] = splitTrailer(ctx.text)))
  onHtmx('finally:request', (ctx) => fire(ctx.trailer?.events ?? [], ctx.sourceElement))
  // htmx would fire on the document once the source is gone, where `from:body` does not hear it.
  onHtmx('finally:swap', (ctx) => {
    if (!ctx.sourceElement?.isConnected) ctx.sourceElement = document.body
  })

  // The same for htmx 2, Turbo, Unpoly and Alpine AJAX.
  on('htmx:beforeOnLoad', (/** @type {{ xhr: XMLHttpRequest }} */ { xhr }) =>
    fireFromResponse(null, xhr.responseText),
  )
  on('turbo:before-fetch-response', (/** @type {{ fetchResponse: { response: Response } }} */ detail) => {
    const { response } = detail.fetchResponse
    void response
      .clone()
      .text()
      .then((text) => fireFromResponse(response.headers.get('hx-trigger'), text))
  })
  on('up:request:loaded', (_, event) => {
    const { response } = /** @type {Event & { response: { text: string, header(name: string): string } }} */ (
      event
    )
    fireFromResponse(response.header('hx-trigger'), response.text)
  })
  on('ajax:sent', (/** @type {{ headers: Headers, raw: string }} */ { headers, raw }) =>
    fireFromResponse(headers.get('hx-trigger'), raw),
  )
  on('turbo:load', fireInitialEvents)

  // Toasts

  /** @type {(tag: string, classes: string, ...children: (Node | string)[]) => HTMLElement} */
  function element(tag, classes, ...children) {
    const made = Object.assign(document.createElement(tag), { className: classes })
    made.append(...children)
    return made
  }

  /** @type {Window['hagg']['toast']} */
  function toast(message, { level = 'info', timeout = 5000, position = 'bottom-right' } = {}) {
    const region = document.getElementById('toasts')
    if (!region) return
    const [vertical, horizontal] = position.split('-')
    const place = `${vertical}-0 ${horizontal === 'left' ? 'start' : 'end'}-0`
    const corner =
      region.querySelector(`.${place.replace(' ', '.')}`) ??
      region.appendChild(element('div', `toast-container position-fixed p-3 ${place}`))

    const close = element('button', 'btn-close flex-none me-2 m-auto')
    close.ariaLabel = region.dataset.close ?? ''
    close.dataset.bsDismiss = 'toast'
    const text = element('div', 'toast-body flex-grow-1', message)
    text.style.whiteSpace = 'pre-wrap'
    const colour = level === 'error' ? 'danger' : level
    const colours = `bg-${colour}-subtle text-${colour}-emphasis border-${colour}-subtle`
    const box = element('div', `toast ${colours}`, element('div', 'd-flex', text, close))
    box.role = level === 'error' ? 'alert' : 'status'
    box.dataset.level = level
    box.addEventListener('hidden.bs.toast', () => box.remove())
    corner.append(box)
    if (window.bootstrap) new window.bootstrap.Toast(box, { autohide: timeout > 0, delay: timeout }).show()
  }

  /** @param {'unreachable' | 'failed'} kind */
  function reportFailure(kind) {
    const region = document.getElementById('toasts')
    const message = region?.dataset[kind]
    // A poll fails again and again; saying so once is enough.
    if (message && !region.textContent.includes(message)) toast(message, { level: 'error' })
  }

  on('toast', (/** @type {Toast} */ detail) => toast(detail.message, detail))

  // Requests

  const stopped = new WeakSet()
  onHtmx('config:request', (ctx, event) => {
    if (ctx.sourceEvent?.type === 'every' && stopped.has(ctx.sourceElement)) event.preventDefault()
    const { headers } = ctx.request
    // The search form stays while sorting swaps its list, so the address knows the order better than it.
    for (const name of ctx.sourceElement.getAttribute('data-keep-query')?.split(' ') ?? []) {
      const value = new URLSearchParams(location.search).get(name)
      if (value) ctx.request.body.set(name, value)
    }
    const token = jsonIn('csrf-token')
    if (token) headers['X-CSRF-Token'] = token
    // After HX-Location or htmx.ajax() the header still names the source's target.
    if (ctx.target instanceof Element && ctx.target.id) {
      headers['HX-Target'] = `${ctx.target.localName}#${encodeURI(ctx.target.id)}`
    }
  })

  onHtmx('before:response', (ctx, event) => {
    const { status, raw } = ctx.response
    if (status === 286) stopped.add(ctx.sourceElement)
    if (status >= 400) {
      // An error from something other than the app, such as a proxy, must not replace a part of the page.
      const expected = ctx.sourceElement.getAttributeNames().some((name) => name.startsWith('hx-status'))
      if (status === 422 || ctx.hx.rendered || ctx.hx.reswap || expected) return
      event.preventDefault()
      return reportFailure('failed')
    }
    const attachment = raw.headers.get('content-disposition')?.startsWith('attachment')
    const notPage = status === 200 && !raw.headers.get('content-type')?.startsWith('text/html')
    if (attachment || (notPage && ctx.request.headers['HX-Boosted'])) {
      event.preventDefault()
      void download(raw, ctx.request.method)
    }
  })

  // Without a text, the connection failed before the body was complete.
  onHtmx('error', (ctx) => ctx.text === undefined && reportFailure('unreachable'))
  on('htmx:sendError', () => reportFailure('unreachable'))

  /** A GET is handed to the browser, which streams it to disk. Anything else must not be sent twice. */
  async function download(/** @type {Response} */ response, /** @type {string} */ method) {
    if (method === 'GET' || response.redirected) {
      void response.body?.cancel()
      return location.assign(response.url)
    }
    const disposition = response.headers.get('content-disposition') ?? ''
    const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1]
    const name = encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? '')
    const href = URL.createObjectURL(await response.blob())
    Object.assign(document.createElement('a'), { href, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
  }

  // Swaps

  on('htmx:before:swap', (/** @type {{ tasks: SwapTask[] }} */ { tasks }) => {
    // A partial comes with its own element, which must replace the target rather than nest in it.
    for (const { target, fragment, swapSpec } of tasks) {
      const same =
        target instanceof Element && target.id !== '' && fragment.firstElementChild?.id === target.id
      if (same && !swapSpec.strip) swapSpec.style = swapSpec.style.replace(/^inner/, 'outer')
    }
  })

  onHtmx('finally:swap', (ctx) => {
    const head = ctx.trailer?.head
    // The head describes the page in the address bar, not a dialog that was fetched from elsewhere.
    const moved = head && [ctx.hx.pushurl, ctx.hx.replaceurl].some((url) => url && url !== 'false')
    if (head && (moved || ctx.response.raw.url === location.href.split('#')[0])) {
      document.title = head.title
      for (const old of document.head.querySelectorAll('[data-page-meta]')) old.remove()
      for (const [tag, attributes] of head.tags) {
        const added = document.head.appendChild(document.createElement(tag))
        for (const [name, value] of Object.entries({ ...attributes, 'data-page-meta': '' }))
          added.setAttribute(name, value)
      }
    }
  })

  // Modals

  function openDialogs() {
    for (const dialog of document.querySelectorAll('dialog')) {
      if (!dialog.matches('[data-modal][open]:not(:modal)')) continue
      dialog.open = false
      dialog.showModal()
      dialog.addEventListener('close', () => dialog.remove())
      dialog.querySelector('[data-close-modal]')?.addEventListener('click', (event) => {
        event.preventDefault()
        dialog.close()
      })
    }
  }

  for (const name of ['DOMContentLoaded', 'htmx:finally:swap', 'htmx:afterSettle']) {
    on(name, openDialogs)
    on(name, releaseRemovedModals)
  }

  /** @type {Set<Element>} */
  const modals = new Set()
  on('show.bs.modal', (_, { target }) => target instanceof Element && modals.add(target))
  on('hidden.bs.modal', (_, { target }) => target instanceof Element && modals.delete(target))

  /** Bootstrap tidies up only when a modal is hidden, not when a swap takes it away. */
  function releaseRemovedModals() {
    const removed = [...modals].filter((modal) => !modal.isConnected && modals.delete(modal))
    if (removed.length === 0 || modals.size > 0) return
    for (const modal of removed) {
      // Its opening may still be under way, and would put it back into the body.
      modal.addEventListener('shown.bs.modal', () => modal.remove())
      setTimeout(() => window.bootstrap?.Modal.getInstance(modal)?.dispose(), 1000)
    }
    for (const backdrop of document.querySelectorAll('.modal-backdrop')) backdrop.remove()
    document.body.classList.remove('modal-open')
    for (const property of ['overflow', 'padding-right']) document.body.style.removeProperty(property)
  }

  // A page that Back brings out of the browser's memory may belong to someone who has signed out.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted || !document.getElementById('private-page')) return
    document.body.hidden = true
    location.reload()
  })

  /** @type {Window['hagg']['alpine']} */
  function alpine({ components = {}, stores = {}, directives = {}, magics = {} }) {
    const register = () => {
      for (const [name, value] of Object.entries(components)) window.Alpine?.data(name, value)
      for (const [name, value] of Object.entries(stores)) window.Alpine?.store(name, value)
      for (const [name, value] of Object.entries(directives)) window.Alpine?.directive(name, value)
      for (const [name, value] of Object.entries(magics)) window.Alpine?.magic(name, value)
    }
    if (window.Alpine) register()
    else on('alpine:init', register)
  }

  window.hagg = { toast, fire, alpine }
})()
