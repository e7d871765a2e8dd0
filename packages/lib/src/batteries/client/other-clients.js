// For htmx 2, Turbo, Unpoly and Alpine AJAX: what the other scripts do for htmx 4, as far as each allows.
;(() => {
  const { fire, splitTrailer, applyHead, reportFailure } = window.hagg

  /** @type {(header: string | null | undefined, text: string) => void} */
  function fireFrom(header, text) {
    const inHeader = Object.entries(JSON.parse(header?.startsWith('{') ? header : '{}'))
    // After the swap, which may replace the region of the toasts.
    setTimeout(() => {
      fire(inHeader.map(([name, payload]) => ({ name, payload })))
      fire(splitTrailer(text)[1]?.events ?? [])
    })
  }

  document.addEventListener('turbo:before-fetch-response', async ({ detail }) => {
    const { response } = detail.fetchResponse
    fireFrom(response.headers.get('hx-trigger'), await response.clone().text())
  })
  document.addEventListener('up:request:loaded', ({ response }) =>
    fireFrom(response.header('hx-trigger'), response.text),
  )
  document.addEventListener('ajax:sent', ({ detail }) =>
    fireFrom(detail.headers.get('hx-trigger'), detail.raw),
  )

  // The rest is for htmx 2. Its copies of pages would outlast signing out, and hold what Alpine has drawn.
  if (window.htmx && 'historyCacheSize' in window.htmx.config) window.htmx.config.historyCacheSize = 0

  document.addEventListener('htmx:configRequest', ({ detail }) => {
    const token = document.getElementById('csrf-token')?.textContent
    if (token) detail.headers['X-CSRF-Token'] = JSON.parse(token)
  })
  document.addEventListener('htmx:sendError', () => reportFailure('unreachable'))
  document.addEventListener('htmx:beforeOnLoad', ({ detail }) => fireFrom(null, detail.xhr.responseText))

  document.addEventListener('htmx:beforeSwap', ({ detail }) => {
    const { xhr, target, requestConfig } = detail
    if (xhr.getResponseHeader('hx-rendered')) Object.assign(detail, { shouldSwap: true, isError: false })
    else if (detail.isError && !xhr.getResponseHeader('hx-reswap')) reportFailure('failed')

    ;[detail.serverResponse] = splitTrailer(detail.serverResponse)
    const firstId = /^<[^<>]*? id="([^"]+)"/.exec(detail.serverResponse)?.[1]
    const style = detail.swapOverride ?? requestConfig.elt.closest('[hx-swap]')?.getAttribute('hx-swap')
    if (firstId === target.id) detail.swapOverride = (style ?? 'innerHTML').replace(/^inner/, 'outer')
  })

  document.addEventListener('htmx:afterSwap', ({ detail: { xhr } }) => {
    const head = xhr && splitTrailer(xhr.responseText)[1]?.head
    const moved = ['push', 'replace'].some((how) => xhr?.getResponseHeader(`hx-${how}-url`)?.startsWith('/'))
    if (head && (moved || xhr.responseURL === location.href.split('#')[0])) applyHead(head)
  })
})()
