// Conveniences for the lists and pickers of @hagg/lib/records. All of them work without this script.
document.addEventListener('input', (event) => {
  const input = event.target
  if (!(input instanceof HTMLInputElement)) return

  // The box in a table's heading ticks those of its rows.
  if (input.matches('[data-select-all]')) {
    for (const box of input.form?.querySelectorAll('input') ?? []) {
      if (box.name === 'key') box.checked = input.checked
    }
  }

  // A suggestion that is taken becomes a ticked box, and leaves the input free for the next.
  const template = input.previousElementSibling
  if (!(template instanceof HTMLTemplateElement) || !template.matches('[data-picked]')) return
  if (![...(input.list?.options ?? [])].some(({ value }) => value === input.value)) return
  const [, name = input.value, key = input.value] = /^(.*) (#.+)$/.exec(input.value) ?? []
  const boxes = () =>
    [...(input.parentElement?.querySelectorAll('input') ?? [])].filter((one) => one !== input)
  if (!boxes().some(({ value }) => value === key)) {
    const picked = document.importNode(template.content, true)
    picked.querySelector('input')?.setAttribute('value', key)
    picked.querySelector('label')?.append(name)
    template.before(picked)
  }
  for (const box of boxes()) box.checked ||= box.value === key
  input.value = ''
})
