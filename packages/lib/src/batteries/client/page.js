// Keeps the page as the server would draw it now, across swaps and Back.
;(() => {
  // A partial comes with its own element, which must replace the target rather than nest in it.
  document.addEventListener('htmx:before:swap', ({ detail }) => {
    for (const { target, fragment, swapSpec } of detail.tasks) {
      // A fragment is parsed as if there were no scripts, which would make these count.
      for (const fallback of fragment.querySelectorAll('noscript')) fallback.remove()
      const same = target instanceof Element && target.id && fragment.firstElementChild?.id === target.id
      if (same && !swapSpec.strip) swapSpec.style = swapSpec.style.replace(/^inner/, 'outer')
    }
  })

  /** @type {Window['hagg']['applyHead']} */
  function applyHead({ title, tags }) {
    document.title = title
    for (const old of document.head.querySelectorAll('[data-page-meta]')) old.remove()
    for (const [tag, attributes] of tags) {
      const added = document.head.appendChild(document.createElement(tag))
      added.toggleAttribute('data-page-meta')
      for (const [name, value] of Object.entries(attributes)) added.setAttribute(name, value)
    }
  }

  document.addEventListener('htmx:finally:swap', ({ detail: { ctx } }) => {
    if (!ctx.trailer?.head) return
    // The head describes the page in the address bar, not a dialog that was fetched from elsewhere.
    const moved = [ctx.hx.pushurl, ctx.hx.replaceurl].some((url) => url && url !== 'false')
    if (!moved && ctx.response.raw.url !== location.href.split('#')[0]) return
    const title = /\bignoreTitle:true\b/.test(ctx.swap ?? '') ? document.title : ctx.trailer.head.title
    applyHead({ ...ctx.trailer.head, title })
  })

  // This makes the entry of a page that answered a POST one for a GET, which Back and reloading can fetch.
  const address = document.getElementById('posted-page')?.dataset.address
  if (address) {
    for (const form of document.querySelectorAll('form:not([action])'))
      form.setAttribute('action', location.href)
    history.replaceState(history.state, '', address)
  }

  // A page that Back brings out of the browser's memory may belong to someone who has signed out.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted || !document.getElementById('private-page')) return
    document.body.hidden = true
    location.reload()
  })

  window.hagg = { ...window.hagg, applyHead }
})()
