import { defineFeature, type Feature } from '@hagg/lib/features'

export const audit: Feature = defineFeature({ name: 'audit' })
