// Improves the forms that <Form> draws: a busy button and no double submit, validation as the user leaves a field, and
// `maxlength` in characters as people count them. Every form works without this script.
;(() => {
  /** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
  /**
   * @typedef {object} Context htmx's record of one request, as far as it is used here.
   * @property {Element} sourceElement
   * @property {{ body: FormData, submitter?: Element }} request
   * @property {{ raw: Response }} response
   * @property {object} hx
   * @property {boolean} [keepIndicators]
   * @property {object} [check] Set on the requests that validate a field.
   */

  /** Not every browser says that a load was stopped, so the lock must expire. */
  const lockMilliseconds = 60_000
  /** @type {WeakMap<Element, ReturnType<typeof setInterval>>} */
  const timers = new WeakMap()
  /** @type {WeakSet<Control>} */
  const edited = new WeakSet()
  /** @type {WeakMap<Element, object>} The check whose answer a control is waiting for. */
  const awaited = new WeakMap()
  /** @type {WeakMap<Control, number>} */
  const maxLengths = new WeakMap()

  /** @type {(name: string, handle: (ctx: Context, event: Event) => void) => void} */
  const onHtmx = (name, handle) =>
    // On the window and capturing, to come before the page's own listeners.
    addEventListener(
      `htmx:${name}`,
      (event) => event instanceof CustomEvent && handle(event.detail.ctx, event),
      true,
    )

  /** @param {unknown} target @returns {target is HTMLFormElement} */
  function isPostForm(target) {
    return target instanceof HTMLFormElement && target.matches('[data-form][method=post]:not([hx-get])')
  }

  /** @param {unknown} target @returns {target is Control} */
  function isControl(target) {
    return target instanceof Element && target.matches('input, select, textarea')
  }

  /** @type {(form: Element, button?: Element | null) => void} */
  function lock(form, button) {
    form.setAttribute('aria-busy', 'true')
    ;(button ?? form.querySelector('button[type=submit]'))?.setAttribute('data-busy', '')
  }

  /** @param {Element} form */
  function unlock(form) {
    clearInterval(timers.get(form))
    timers.delete(form)
    form.removeAttribute('aria-busy')
    for (const button of form.querySelectorAll('[data-busy]')) button.removeAttribute('data-busy')
  }

  /** For a form whose answer the browser is loading. A cookie tells that it was a file, which leaves the page open. */
  function unlockLater(/** @type {Element} */ form) {
    const [until, marks] = [Date.now() + lockMilliseconds, answerMark()]
    clearInterval(timers.get(form))
    timers.set(
      form,
      setInterval(
        () => (Date.now() >= until || (answerMark() && answerMark() !== marks)) && unlock(form),
        250,
      ),
    )
  }

  const answerMark = () => /(?:^|; )form_answered=(\w+)/.exec(document.cookie)?.[1]
  const unlockLoading = () => {
    for (const form of document.querySelectorAll('form[aria-busy]')) if (timers.has(form)) unlock(form)
  }

  addEventListener(
    'submit',
    (event) => {
      if (!isPostForm(event.target) || !event.target.hasAttribute('aria-busy')) return
      event.preventDefault()
      event.stopImmediatePropagation()
    },
    true,
  )

  addEventListener('submit', ({ target, submitter, defaultPrevented }) => {
    if (!isPostForm(target) || defaultPrevented) return
    if (!/^(_self)?$/.test(submitter?.getAttribute('formtarget') ?? target.getAttribute('target') ?? ''))
      return
    lock(target, submitter)
    unlockLater(target)
  })

  onHtmx('before:request', ({ sourceElement, request }) => {
    if (isPostForm(sourceElement)) lock(sourceElement, request?.submitter)
  })

  onHtmx('finally:request', ({ sourceElement, keepIndicators }) => {
    if (!isPostForm(sourceElement)) return
    // htmx keeps its indicators while a redirect loads, and the form is on the page until then.
    if (keepIndicators) unlockLater(sourceElement)
    else unlock(sourceElement)
  })

  addEventListener('pageshow', ({ persisted }) => persisted && unlockLoading())
  // The load was stopped, or the person has chosen to stay. Where no event tells that, their typing does.
  const { navigation } = Object(window)
  if (navigation) navigation.addEventListener('navigateerror', unlockLoading)
  else addEventListener('input', unlockLoading)

  addEventListener('input', ({ target }) => {
    if (!isControl(target)) return
    edited.add(target)
    awaited.delete(target)
  })

  addEventListener('focusout', ({ target, relatedTarget }) => {
    if (!isControl(target) || !edited.has(target) || !target.closest('[data-live]')) return
    const { form } = target
    const submitting = relatedTarget instanceof Element && relatedTarget.matches('[type=submit]:active')
    if (!isPostForm(form) || submitting || target.type === 'file') return
    edited.delete(target)
    const check = {}
    awaited.set(target, check)
    const verb = ['put', 'patch'].find((name) => form.hasAttribute(`hx-${name}`)) ?? 'post'
    const url = form.getAttribute(`hx-${verb}`) ?? form.getAttribute('action') ?? location.href
    const values = { _intent: 'validate' }
    window.htmx?.ajax?.(verb, url, {
      source: target,
      target,
      values,
      check,
      confirm: null,
      select: null,
      swap: 'none',
    })
  })

  onHtmx('config:request', ({ check, request }) => {
    if (!check) return
    for (const [name, value] of [...request.body]) if (value instanceof File) request.body.delete(name)
  })

  onHtmx('before:response', async (ctx, event) => {
    const { check, sourceElement: control, response } = ctx
    if (!check) return
    // The answer is the whole form redrawn. Nothing of it is swapped, followed, fired or shown as a failure.
    event.preventDefault()
    event.stopImmediatePropagation()
    ctx.hx = {}
    const html = await response.raw.text().catch(() => '')
    if (awaited.get(control) === check && isControl(control)) showMessages(control, html)
  })

  /** @type {(control: Control, html: string) => void} Copies one field's messages and error styles. */
  function showMessages({ form, name }, html) {
    const answer = document.createElement('template')
    answer.innerHTML = html
    for (const element of form?.querySelectorAll(
      `[data-errors="${CSS.escape(name)}"], [name="${CSS.escape(name)}"]`,
    ) ?? []) {
      const fresh = answer.content.getElementById(element.id)
      if (!fresh) continue
      element.className = fresh.className
      if (isControl(element)) element.ariaInvalid = fresh.getAttribute('aria-invalid')
      else element.textContent = fresh.textContent
    }
  }

  // Browsers count UTF-16 units, so the limit grows by the units that the text has beyond its characters.
  addEventListener('beforeinput', ({ target, data }) => {
    if (
      !isControl(target) ||
      !('maxLength' in target) ||
      target.maxLength < 0 ||
      !target.closest('[data-form]')
    )
      return
    const limit = maxLengths.get(target) ?? target.maxLength
    maxLengths.set(target, limit)
    const { value, selectionStart: start, selectionEnd: end } = target
    const next = value.slice(0, start ?? 0) + (data ?? '') + value.slice(end ?? 0)
    // Only what can combine is segmented, which keeps typing in a long text quick.
    const text = next.match(/.?[\u0300-\uffff]+/gs)?.join('\n') ?? ''
    target.maxLength = limit + text.length - [...new Intl.Segmenter().segment(text)].length
  })
})()
