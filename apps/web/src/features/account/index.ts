import { defineFeature, type Feature } from '@hagg/lib/features'

export const account: Feature = defineFeature({ name: 'account' })
