import type { Step } from '../../gherkin/model.js'
import { capture, cucumberPattern, looksLikeRegex, type Pattern, regexPattern } from '../../matching/pattern.js'
import { buildPlaceholders } from '../../matching/placeholders.js'
import { quote } from '../../matching/snippet.js'

/** A pattern as the decorator takes it, and as the engine will match it. */
export interface Written {
  readonly text: string
  readonly pattern: Pattern
  /** Whether it needs `expressionType` in order to be read rightly. */
  readonly stated?: 'regex' | 'cucumber'
}

const BUILT_IN = buildPlaceholders([], [])

/** Text that means the same as a regex and as a Cucumber Expression. */
const PLAIN = /^[\p{L}\p{M}\p{N} ,:;!'"%&=<>@#_-]+$/u

/** Constructs that .NET and JavaScript read differently. */
const DIFFERS = /\\[^dDsS\W]|\(\?[^:=!]|\[\^?\]|-\[|\p{Cc}/u

/** Throws if the regex cannot be carried over. */
export function writeRegex(source: string): Written {
  const pattern = regexPattern(source)
  if (PLAIN.test(source)) return { text: quote(source), pattern }
  if (source === '' || DIFFERS.test(source))
    return { text: quote(source), pattern, stated: source.startsWith('^') ? undefined : 'regex' }
  return { text: String(new RegExp(source)), pattern }
}

/** The first of some patterns that does with the suite's steps what the last one does. */
export function simplest(candidates: readonly Written[], steps: readonly Step[]): Written {
  const faithful = candidates.at(-1) as Written
  const outcome = ({ pattern }: Written, { text }: Step) =>
    JSON.stringify(capture(pattern, text)?.filter((group) => group !== undefined))
  return candidates.find((each) => steps.every((step) => outcome(each, step) === outcome(faithful, step))) ?? faithful
}

/** Reqnroll adds `^` and `$` with no group, so an alternative or a final `\$` is anchored on one side only. */
export function writeStepRegex(given: string, steps: readonly Step[]): Written {
  // After the added ^, a leading quantifier makes the anchor optional.
  const source = given.replace(/^\^?[?*]/, '.*?')
  if (!/\||\\\$$/.test(source)) return writeRegex(source)
  const anchored = `${source.startsWith('^') ? '' : '^'}${source}${source.endsWith('$') ? '' : '$'}`
  return simplest([writeRegex(source), writeRegex(`.*?(?:${anchored}).*`)], steps)
}

/** `known` holds the placeholders that the bindings define. Any other is of a foreign type, and takes any text. */
export function writeExpression(given: string, known: ReadonlySet<string>): Written {
  const source = given.replace(/(?<!\\)\{([^{}]*)\}/g, (whole, name: string) =>
    BUILT_IN.has(name) || known.has(name) ? whole : '{}',
  )
  const placeholders = new Map([...BUILT_IN, ...[...known].map((name) => [name, '[^]*'] as const)])
  return {
    text: quote(source),
    pattern: cucumberPattern(source, placeholders),
    stated: looksLikeRegex(source) ? 'cucumber' : undefined,
  }
}
