/** The page's samples use `deps.mail`. */
export const needs = { mail: '*' }
