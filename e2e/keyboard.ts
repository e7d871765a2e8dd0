import type { Page } from '@playwright/test'

/** Goes round the page with the Tab key, and names each control that it misses or that shows no focus. */
export async function keyboardFaults(page: Page): Promise<string[]> {
  const tour = await page.evaluateHandle(() => {
    const area = document.querySelector(':modal, .modal.show') ?? document
    const controls = 'a[href], button, input:not([type=radio]), select, textarea, summary'
    const missed = new Set(
      [...area.querySelectorAll(controls)].filter(
        (control) => control.checkVisibility() && control.tabIndex >= 0 && !control.matches(':disabled'),
      ),
    )
    const unmarked = new Set()
    document.addEventListener('keyup', () => {
      const focused = document.activeElement
      if (!missed.delete(focused)) return
      for (const transition of focused.getAnimations()) transition.finish()
      const { outlineStyle, boxShadow } = getComputedStyle(focused)
      // A slider draws its focus on the thumb, whose style no script can read.
      if (outlineStyle === 'none' && boxShadow === 'none' && focused.type !== 'range') unmarked.add(focused)
    })
    return { missed, unmarked }
  })
  const remaining = () => tour.evaluate(({ missed }) => missed.size)
  // A date has a stop for each of its parts.
  for (let spare = 40, left = await remaining(); left > 0 && spare > 0; ) {
    await page.keyboard.press('Tab')
    const now = await remaining()
    spare = now < left ? 40 : spare - 1
    left = now
  }
  return tour.evaluate(({ missed, unmarked }) => [
    ...[...missed].map((control) => `not reached: ${control.outerHTML}`),
    ...[...unmarked].map((control) => `no visible focus: ${control.outerHTML}`),
  ])
}
