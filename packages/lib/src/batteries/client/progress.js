// Shows how far an upload is. Only XMLHttpRequest tells that over HTTP/1.1, so it takes the place of htmx's fetch.
;(() => {
  const hasFile = (/** @type {FormData} */ data) =>
    [...data.values()].some((one) => one instanceof File && one.size > 0)

  /** @type {(url: string, request: RequestInit, bar: HTMLProgressElement) => Promise<Response>} */
  const send = (url, { method = 'POST', headers = {}, body, signal }, bar) =>
    new Promise((resolve, reject) => {
      const xhr = new XMLHttpRequest()
      xhr.open(method, url)
      xhr.responseType = 'blob'
      for (const [name, value] of new Headers(headers)) xhr.setRequestHeader(name, value)
      xhr.upload.onprogress = ({ loaded, total }) => {
        if (total > 0) bar.value = loaded / total
      }
      xhr.onerror = () => reject(new TypeError('The upload failed.'))
      xhr.onabort = () => reject(new DOMException('The upload was stopped.', 'AbortError'))
      xhr.onload = () => {
        const answered = new Headers()
        for (const [, name = '', value = ''] of xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm))
          answered.append(name, value)
        // A redirect that was not made for htmx has been followed already.
        if (xhr.responseURL !== new URL(url, location.href).href.split('#')[0])
          answered.set('hx-redirect', xhr.responseURL)
        const { status } = xhr
        const response = new Response([204, 205, 304].includes(status) ? null : xhr.response, {
          status,
          headers: answered,
        })
        resolve(Object.defineProperty(response, 'url', { value: xhr.responseURL }))
      }
      signal?.addEventListener('abort', () => xhr.abort())
      xhr.send(body instanceof FormData ? body : null)
    })

  document.addEventListener('htmx:before:request', ({ detail: { ctx } }) => {
    const { form, body } = ctx.request
    if (!form || !(body instanceof FormData) || !hasFile(body)) return
    // Of a request that it refuses, the server keeps only the beginning, so the text goes first.
    ctx.request.body = new FormData()
    for (const [name, value] of [...body].sort(
      ([, a], [, b]) => Number(a instanceof File) - Number(b instanceof File),
    ))
      ctx.request.body.append(name, value)
    ctx.fetch = (url, request) => {
      const bar = Object.assign(document.createElement('progress'), { className: 'upload-progress' })
      bar.ariaLabel = document.getElementById('toasts')?.dataset.uploading ?? ''
      form.append(bar)
      bar.scrollIntoView({ block: 'nearest' })
      return send(url, request, bar).finally(() => bar.remove())
    }
  })

  // A plain form with a file goes the same way. Its answer is a whole page, or a redirect.
  document.addEventListener('submit', (event) => {
    const { target: form, submitter } = event
    const { htmx } = window
    if (event.defaultPrevented || !(form instanceof HTMLFormElement) || !htmx?.version?.startsWith('4.'))
      return
    const isPlain = form.matches('[data-form][method=post][enctype="multipart/form-data"]:not([target])')
    const url = new URL(
      submitter?.getAttribute('formaction') ?? form.getAttribute('action') ?? '',
      location.href,
    )
    if (!isPlain || url.origin !== location.origin || !hasFile(new FormData(form))) return
    event.preventDefault()
    htmx.ajax?.('POST', url.href, { source: form, event, target: document.body, swap: 'outerSync show:top' })
  })
})()
