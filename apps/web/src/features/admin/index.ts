import { defineFeature, type Feature } from '@hagg/lib/features'

export const admin: Feature = defineFeature({ name: 'admin' })
