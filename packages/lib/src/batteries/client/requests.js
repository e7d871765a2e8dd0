// Completes the requests of htmx 4, and keeps the responses that are no markup for the page out of it.
;(() => {
  const stoppedPolls = new WeakSet()

  document.addEventListener('htmx:config:request', (event) => {
    const { sourceElement, sourceEvent, target, request } = event.detail.ctx
    if (sourceEvent?.type === 'every' && stoppedPolls.has(sourceElement)) event.preventDefault()
    // The search form stays while sorting swaps its list, so the address knows the order better than it.
    for (const name of sourceElement.getAttribute('data-keep-query')?.split(' ') ?? []) {
      const value = new URLSearchParams(location.search).get(name)
      if (value) request.body.set(name, value)
    }
    // The timer of htmx runs during an upload too, which the server bounds by itself.
    if ([...request.body.values()].some((value) => value instanceof File && value.size > 0))
      request.timeout ??= 0
    const token = document.getElementById('csrf-token')?.textContent
    if (token) request.headers['X-CSRF-Token'] = JSON.parse(token)
    // After HX-Location or htmx.ajax() the header still names the source's target.
    if (target instanceof Element) {
      request.headers['HX-Target'] = target.localName + (target.id && `#${encodeURI(target.id)}`)
    }
  })

  document.addEventListener('htmx:before:response', (event) => {
    const { sourceElement, request, response, hx } = event.detail.ctx
    const { status, raw } = response
    if (status === 286) stoppedPolls.add(sourceElement)
    if (status >= 400) {
      // An error from something other than the app, such as a proxy, must not replace a part of the page.
      if (status === 422 || hx.rendered || hx.reswap || expects(sourceElement, String(status))) return
      event.preventDefault()
      return window.hagg.reportFailure('failed')
    }
    const attachment = raw.headers.get('content-disposition')?.startsWith('attachment')
    const notPage = status === 200 && !raw.headers.get('content-type')?.startsWith('text/html')
    if (attachment || (notPage && request.headers['HX-Boosted'])) {
      event.preventDefault()
      download(raw, request.method).catch(() => window.hagg.reportFailure('unreachable'))
    }
  })

  document.addEventListener('htmx:error', ({ detail: { ctx } }) => {
    // Without a text, the connection failed before the body was complete.
    if (ctx && ctx.text === undefined) window.hagg.reportFailure('unreachable')
  })

  /** Whether an `hx-status` rule covers this status, in any of the three spellings that htmx looks for. */
  function expects(/** @type {Element} */ element, /** @type {string} */ status) {
    return [status, `${status.slice(0, 2)}x`, `${status[0]}xx`].some(
      (code) =>
        element.hasAttribute(`hx-status:${code}`) || element.closest(`[hx-status\\:${code}\\:inherited]`),
    )
  }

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
})()
