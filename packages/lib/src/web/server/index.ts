export { type ListenOptions, listen, type Server } from './listen.ts'
export { stopSignal } from './stop-signal.ts'
