import type { ScopeOptions } from '../../bindings/declarations.js'
import { quote } from '../../matching/snippet.js'
import { IMPORT } from '../target/target.js'
import { literalTag } from './attributes.js'

/** `@Name(first, { options })`, less whatever is empty. */
export function call(name: string, first: string, options: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(options).flatMap(([key, value]) => (value ? `${key}: ${value}` : []))
  const args = [first, given.length > 0 ? `{ ${given.join(', ')} }` : ''].filter(Boolean)
  return `@${IMPORT}${name}${args.length > 0 ? `(${args.join(', ')})` : ''}`
}

export function scopeLine({ tag, feature, scenario }: ScopeOptions): string {
  return call('Scope', '', {
    tag: tag && quote(literalTag(tag)),
    feature: feature && quote(feature),
    scenario: scenario && quote(scenario),
  })
}
