import { defineFeature, type Feature } from '@hagg/lib/features'

export const jobs: Feature = defineFeature({ name: 'jobs' })
