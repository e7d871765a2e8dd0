export { Cards, type DashboardCard, Recent } from './cards.tsx'
export { firstSteps } from './first-steps.tsx'

/** The styles of the cards, for a feature's `assets`. */
export const cardsStyle: URL = new URL('./cards.css', import.meta.url)
