import { defineFeature, type Feature } from '@hagg/lib/features'

export const notes: Feature = defineFeature({ name: 'notes' })
