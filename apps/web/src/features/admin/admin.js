// The box in a table's heading ticks those of its rows.
document.addEventListener('change', ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.matches('[data-select-all]')) return
  for (const box of target.form?.querySelectorAll('input') ?? []) {
    if (box.name === 'key') box.checked = target.checked
  }
})
