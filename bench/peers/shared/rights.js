import { newEnforcer } from 'casbin'

export const enforcer = await newEnforcer(process.env.CASBIN_MODEL, process.env.CASBIN_POLICY)

export const can = (user, permission) => user.roles.some((role) => enforcer.enforceSync(role, permission))
