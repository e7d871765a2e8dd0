// Adds the link to the report to the toast of a request that has failed.
document.addEventListener('toast', ({ detail }) => {
  if (!('report' in detail)) return
  const same = [...document.querySelectorAll('.toast-body')].filter(
    (body) => body.firstChild?.textContent === detail.message,
  )
  const link = Object.assign(document.createElement('a'), {
    href: String(detail.report),
    target: '_blank',
    className: 'd-block mt-1 fw-semibold text-reset',
    textContent: 'Show the report',
  })
  same.findLast((body) => !body.querySelector('a'))?.append(link)
  // These stay until they are closed, and a poll fails again and again.
  for (const body of same) if (!body.contains(link)) body.closest('.toast')?.remove()
})
