import { defineFeature, type Feature } from '@hagg/lib/features'

export const live: Feature = defineFeature({ name: 'live' })
