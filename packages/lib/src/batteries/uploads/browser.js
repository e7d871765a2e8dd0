// Refuses a file that is too large before it is sent, so that nothing typed beside it is lost.
document.addEventListener('change', ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.dataset.maxSize) return
  const tooLarge = (target.files?.[0]?.size ?? 0) > Number(target.dataset.maxSize)
  target.setCustomValidity(tooLarge ? (target.dataset.tooLarge ?? '') : '')
  if (tooLarge) target.reportValidity()
})
