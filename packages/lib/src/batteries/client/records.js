// A convenience for the pickers of @hagg/lib/records, which work without it.
document.addEventListener('input', (event) => {
  const input = event.target
  if (!(input instanceof HTMLInputElement)) return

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
