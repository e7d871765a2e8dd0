// Keeps people's place in a list that htmx replaces, and counts its ticked rows.
;(() => {
  const boxesIn = (/** @type {Element} */ form) =>
    [...form.querySelectorAll('input')].filter(({ name, type }) => name === 'key' && type === 'checkbox')

  function countTicked() {
    for (const count of document.querySelectorAll('[data-selected]')) {
      const form = count.closest('form')
      const boxes = form ? boxesIn(form) : []
      const ticked = boxes.filter(({ checked }) => checked).length
      count.textContent = String(ticked)
      const all = form?.querySelector('[data-select-all]')
      if (!(all instanceof HTMLInputElement)) continue
      all.checked = ticked > 0 && ticked === boxes.length
      all.indeterminate = ticked > 0 && !all.checked
    }
  }

  document.addEventListener('input', ({ target }) => {
    if (!(target instanceof HTMLInputElement) || target.type !== 'checkbox' || !target.form) return
    if (target.matches('[data-select-all]'))
      for (const box of boxesIn(target.form)) box.checked = target.checked
    countTicked()
  })
  // The browser ticks boxes again on Back.
  addEventListener('pageshow', countTicked)

  /** A screen reader announces only what is added to a live region that was already there. */
  function announce(/** @type {string} */ text) {
    const said = Object.assign(document.createElement('p'), {
      className: 'visually-hidden',
      textContent: text,
    })
    said.dataset.announced = ''
    document.querySelector('[data-announced]')?.remove()
    document.getElementById('toasts')?.append(said)
    setTimeout(() => said.remove(), 10_000)
  }

  /** @type {WeakMap<object, { id: string, pages: boolean }>} What a request of a list's own controls replaces. */
  const asked = new WeakMap()

  document.addEventListener('htmx:config:request', ({ detail: { ctx } }) => {
    const { sourceElement: source, target } = ctx
    const pages = source.closest('[data-pager]') !== null
    if (target instanceof Element && target.id && (pages || source.closest('search, th')))
      asked.set(ctx, { id: target.id, pages })
  })

  document.addEventListener('htmx:finally:swap', ({ detail: { ctx } }) => {
    countTicked()
    const { id = '', pages } = asked.get(ctx) ?? {}
    const list = document.getElementById(id)
    if (!list) return
    const facts = [...list.querySelectorAll('[data-announce]')]
    if (facts.length > 0)
      announce(facts.map((one) => one.getAttribute('data-announce') || one.textContent).join('. '))
    if (!pages) return
    // On the last page "Next" is no link, and cannot keep the focus.
    const instead = list.querySelector('[data-pager] [aria-current]') ?? list.querySelector('[data-pager] a')
    if (document.activeElement === document.body && instead instanceof HTMLElement)
      instead.focus({ preventScroll: true })
    // The heading and the search are part of the top, and a bar may cover its very edge.
    const { top } = list.getBoundingClientRect()
    if (top < 80)
      scrollTo({ top: top + scrollY < innerHeight / 2 ? 0 : top + scrollY - 80, behavior: 'instant' })
  })
})()
