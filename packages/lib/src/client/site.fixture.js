// What a feature's own script would do: register with Alpine, and listen to the server's events.
window.hagg.alpine({
  components: { fruit: () => ({ names: ['apple', 'pear'] }) },
  stores: { shop: { name: 'store' } },
  directives: { mark: (element) => element.append('directive') },
  magics: { word: () => 'magic' },
})

window.heard = []
document.body.addEventListener('sample', ({ detail }) => {
  // htmx 2 adds the source element to an object.
  window.heard.push(detail?.elt ? { ...detail, elt: undefined } : detail)
})
