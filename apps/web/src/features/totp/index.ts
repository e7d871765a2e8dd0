import { defineFeature, type Feature } from '@hagg/lib/features'

export const totp: Feature = defineFeature({ name: 'totp' })
