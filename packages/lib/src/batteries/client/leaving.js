// Asks before a changed form is left: for another page, by a boosted link, or by closing its dialog.
;(() => {
  /** Nobody wants to be held on the page that signs them in. */
  const guarded =
    'form[data-form][method=post]:not([data-unguarded], :has([autocomplete=current-password], [autocomplete=one-time-code]))'
  /** @type {WeakMap<Element, string>} What each form held before it was first touched, or when it was last taken. */
  const saved = new WeakMap()

  function contentOf(/** @type {HTMLFormElement} */ form) {
    return JSON.stringify(
      [...new FormData(form)]
        .filter(([name]) => !/^_(form|csrf|noscript)$/.test(name))
        .map(([name, value]) => [name, value instanceof File ? value.name : value]),
    )
  }

  /** A form that is being sent is `aria-busy`, and the page that follows is its answer. Leaving ends an upload. */
  function hasChanges(/** @type {ParentNode} */ within) {
    return [...within.querySelectorAll(guarded)].some(
      (form) =>
        form instanceof HTMLFormElement &&
        (!form.hasAttribute('aria-busy') || form.querySelector('.upload-progress')) &&
        (form.hasAttribute('data-unsaved') || (saved.has(form) && saved.get(form) !== contentOf(form))),
    )
  }

  for (const name of ['focusin', 'pointerdown', 'input']) {
    document.addEventListener(name, ({ target }) => {
      const form = target instanceof Element && target.closest('form')
      if (form && !saved.has(form)) saved.set(form, name === 'input' ? '' : contentOf(form))
    })
  }

  document.addEventListener('htmx:finally:request', ({ detail: { ctx } }) => {
    const { form, method } = ctx.request
    // Another control's request, such as for a preview, saves nothing.
    const wasSent = form && method !== 'GET' && ctx.sourceElement.matches('form, [type=submit]')
    if (!wasSent || !(ctx.response?.status < 400)) return
    saved.set(form, contentOf(form))
    form.removeAttribute('data-unsaved')
  })
  document.addEventListener('reset', ({ target }) => target instanceof Element && saved.delete(target))

  const mayLeave = (/** @type {ParentNode} */ within) =>
    !hasChanges(within) || confirm(document.getElementById('toasts')?.dataset.leave)

  // Sending one of a page's forms does not save the others.
  addEventListener(
    'beforeunload',
    (event) => !document.body.hidden && hasChanges(document) && event.preventDefault(),
  )

  document.addEventListener('htmx:config:request', (event) => {
    const { request } = event.detail.ctx
    if (request.headers['HX-Boosted'] && request.method === 'GET' && !mayLeave(document))
      event.preventDefault()
  })

  for (const name of ['cancel', 'click']) {
    addEventListener(
      name,
      (event) => {
        const { target } = event
        const closer =
          target instanceof Element && (name === 'click' ? target.closest('[data-close-modal]') : target)
        const dialog = closer && (name === 'click' || closer.matches('dialog')) && closer.closest('dialog')
        if (!dialog || !event.cancelable || mayLeave(dialog)) return
        event.preventDefault()
        event.stopPropagation()
      },
      true,
    )
  }
})()
