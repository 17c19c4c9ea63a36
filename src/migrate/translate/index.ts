import type { Member } from '../csharp/declarations.js'
import type { Target } from '../target/target.js'
import { invoke } from './calls.js'
import { expression } from './expressions.js'
import { Scope } from './scope.js'
import { statement } from './statements.js'

/** The scope in which a member's code is translated. */
export function scopeFor(member: Member, target: Target): Scope {
  return new Scope(target, member, { expression, invoke, statement })
}
