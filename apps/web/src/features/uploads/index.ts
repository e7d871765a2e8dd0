import { defineFeature, type Feature } from '@hagg/lib/features'

export const uploads: Feature = defineFeature({ name: 'uploads' })
