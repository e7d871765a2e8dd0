// Lets a feature's script register with Alpine, whether it runs before or after Alpine's.
window.hagg = {
  ...window.hagg,
  alpine({ components = {}, stores = {}, directives = {}, magics = {} }) {
    const register = () => {
      for (const [name, value] of Object.entries(components)) window.Alpine?.data(name, value)
      for (const [name, value] of Object.entries(stores)) window.Alpine?.store(name, value)
      for (const [name, value] of Object.entries(directives)) window.Alpine?.directive(name, value)
      for (const [name, value] of Object.entries(magics)) window.Alpine?.magic(name, value)
    }
    if (window.Alpine) register()
    else document.addEventListener('alpine:init', register)
  },
}
