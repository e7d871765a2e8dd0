import { defineFeature, type Feature } from '@hagg/lib/features'

export const passkeys: Feature = defineFeature({ name: 'passkeys' })
