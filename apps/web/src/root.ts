import { fileURLToPath } from 'node:url'

/** The folder with `.env`, `policy.csv`, `migrations/` and `static/`, wherever the app was started from. */
export const root: string = fileURLToPath(new URL('../../..', import.meta.url))
