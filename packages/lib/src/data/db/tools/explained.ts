import { UserError } from '../../../base/errors.ts'

/** For `catch`. A backup fails for a full disk, a permission or a damaged file, which no stack trace helps with. */
export const explained =
  (attempt: string) =>
  (cause: Error): never => {
    if (cause instanceof UserError) throw cause
    const reason = String(cause.message || Object(cause).code).replace(/\.$/, '')
    throw new UserError(`${attempt}: ${reason}.`, { cause })
  }
