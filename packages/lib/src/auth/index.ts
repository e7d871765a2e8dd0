export { hashPassword, needsRehash, verifyPassword } from './hashing.ts'
export { passwordLength, passwordProblem } from './password-rules.ts'
export { createSignInThrottle, type SignInThrottle } from './throttle.ts'
export { createTokens, type TokenRecord, type Tokens, tokensTable } from './tokens.ts'
