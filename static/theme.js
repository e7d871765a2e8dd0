// Runs before the page is drawn, so that the system's dark theme never flashes light.
{
  const page = document.documentElement
  const prefersDark = matchMedia('(prefers-color-scheme: dark)')
  const apply = () => {
    const { theme } = page.dataset
    page.dataset.bsTheme = theme === 'dark' || (theme === 'system' && prefersDark.matches) ? 'dark' : 'light'
  }
  apply()
  prefersDark.addEventListener('change', apply)
  new MutationObserver(apply).observe(page, { attributeFilter: ['data-theme'] })
}
