import { defineFeature, type Feature } from '@hagg/lib/features'

export const userCsv: Feature = defineFeature({ name: 'userCsv' })
