export { type ListenOptions, listen, type Server } from './listen.ts'
export { type ListenSettings, listenOptions } from './settings.ts'
export { stopSignal } from './stop-signal.ts'
