export { type DevelopOptions, develop } from './develop.ts'
export { liveReload } from './live-reload.tsx'
