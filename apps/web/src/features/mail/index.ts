import { defineFeature, type Feature } from '@hagg/lib/features'

export const mail: Feature = defineFeature({ name: 'mail' })
