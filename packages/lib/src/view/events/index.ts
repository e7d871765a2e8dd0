export { asciiJson, triggerHeader } from './header.ts'
export {
  createToast,
  type Toast,
  type ToastLevel,
  type ToastLevels,
  type ToastOptions,
  type ToastPosition,
  toastPositions,
} from './toast.ts'
export type { EventArguments, EventOptions, Events, PageEvent } from './types.ts'
