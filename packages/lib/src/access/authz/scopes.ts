/** Whether a scope names a permission. As in the policy, one that ends in `*` names all that begin so. */
export const names = (scope: string, permission: string): boolean =>
  scope.endsWith('*') ? permission.startsWith(scope.slice(0, -1)) : scope === permission

/** Whether a token's scopes leave room for a permission. Without a token, nothing narrows it. */
export const inScopes = (token: { scopes: readonly string[] } | undefined, permission: string): boolean =>
  !token || token.scopes.some((scope) => names(scope, permission))
