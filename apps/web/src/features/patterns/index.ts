import { defineFeature, type Feature } from '@hagg/lib/features'

export const patterns: Feature = defineFeature({ name: 'patterns' })
