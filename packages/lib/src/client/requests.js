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
      const expected = sourceElement.getAttributeNames().some((name) => name.startsWith('hx-status'))
      if (status === 422 || hx.rendered || hx.reswap || expected) return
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
