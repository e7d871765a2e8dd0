import { defineFeature, type Feature } from '@hagg/lib/features'

export const passwordReset: Feature = defineFeature({ name: 'passwordReset' })
