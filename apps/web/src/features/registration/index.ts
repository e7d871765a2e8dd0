import { defineFeature, type Feature } from '@hagg/lib/features'

export const registration: Feature = defineFeature({ name: 'registration' })
