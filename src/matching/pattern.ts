import { CucumberExpression, type ParameterTypeRegistry } from '@cucumber/cucumber-expressions'
import { escapeLiteral } from './dotnet-atoms.js'
import { translateDotNetRegex } from './dotnet-regex.js'

/** One argument that a pattern yields. */
export interface Slot {
  /** The groups that may hold it; the last that took part wins. */
  readonly groups: readonly number[]
  /** The Cucumber Expression placeholder it stands for. */
  readonly placeholder?: string
  /** The name in a driver method's `{name}`. */
  readonly name?: string
}

export interface Pattern {
  readonly kind: 'cucumber' | 'regex' | 'driver'
  /** As the user wrote it. */
  readonly source: string
  /** Matches a whole text. */
  readonly regex: RegExp
  /** The source of `regex` without the anchors around it. */
  readonly body: string
  readonly slots: readonly Slot[]
}

/** Each placeholder's regex, for the `u` flag and with no capturing group. */
export type Placeholders = ReadonlyMap<string, string>

export class UndefinedPlaceholderError extends SyntaxError {
  constructor(readonly placeholder: string) {
    const advice = /^\d+$/.test(placeholder)
      ? "If the pattern is a regex, start it with ^ or pass { expressionType: 'regex' }"
      : `Use a built-in one such as {int}, {float}, {string} or {word}, or define it with @StepArgumentTransformation({ name: '${placeholder}' })`
    super(`there is no placeholder {${placeholder}}. ${advice}`)
  }
}

/** Reqnroll's rules for telling a regex from a Cucumber Expression. */
export function looksLikeRegex(pattern: string): boolean {
  if (pattern.startsWith('^') || pattern.endsWith('$')) return true
  if (/\{[\p{L}\p{Nd}_]*\}/u.test(pattern)) return false
  return /\.\*|\([^)]+[*+]\)|\\\.|\\d\+/.test(pattern)
}

/** A `RegExp` has JavaScript's meaning, and a string that of .NET. */
export function regexPattern(pattern: string | RegExp): Pattern {
  if (typeof pattern === 'string') {
    const { source, groups, ignoreCase } = translateDotNetRegex(pattern)
    const slots = groups.map((alternatives) => ({ groups: alternatives }))
    return whole('regex', pattern, source, ignoreCase ? 'iu' : 'u', slots)
  }
  const flags = pattern.flags.replace(/[gyd]/g, '')
  const count = (new RegExp(`|${pattern.source}`, flags).exec('')?.length ?? 1) - 1
  const slots = Array.from({ length: count }, (_, index) => ({ groups: [index + 1] }))
  return whole('regex', pattern.source, pattern.source, flags, slots)
}

export function cucumberPattern(expression: string, placeholders: Placeholders): Pattern {
  const names: string[] = []
  // The library's own registry has no room for Reqnroll's placeholders, so each is marked here and filled in below.
  const lookupByTypeName = (name: string) => {
    if (!placeholders.has(name)) throw new UndefinedPlaceholderError(name)
    names.push(name)
    return { regexpStrings: ['\0'] }
  }
  // An expression of plain text and placeholders needs no parser, which is slow.
  const marked = /^(?:[^(){}/\\\0]|\{\w*\})*$/.test(expression)
    ? expression.replace(/\{(\w*)\}|[^{]+/g, (text, name) =>
        name === undefined
          ? escapeLiteral(text)
          : lookupByTypeName(name)
              .regexpStrings.map((mark) => `(${mark})`)
              .join(),
      )
    : new CucumberExpression(expression, { lookupByTypeName } as unknown as ParameterTypeRegistry).regexp.source.slice(
        1,
        -1,
      )
  let index = 0
  const body = marked.replaceAll('\0', () => placeholders.get(names[index++] as string) as string)
  const slots = names.map((placeholder, position) => ({ groups: [position + 1], placeholder }))
  return whole('cucumber', expression, body, 'u', slots)
}

export function driverPattern(pattern: string): Pattern {
  const parts = pattern.split(/\{([\p{L}\p{N}_]+)\}/u)
  const body = parts.map((part, index) => (index % 2 ? `(?:"([^"]*)"|'([^']*)'|([^\\s]+))` : escapeLiteral(part)))
  const names = parts.filter((_, index) => index % 2)
  const slots = names.map((name, index) => ({ groups: [1, 2, 3].map((offset) => index * 3 + offset), name }))
  return whole('driver', pattern, body.join(''), 'iu', slots)
}

function whole(kind: Pattern['kind'], source: string, body: string, flags: string, slots: readonly Slot[]): Pattern {
  const anchored = flags.includes('m') ? `(?<![^])(?:${body})(?![^])` : `^(?:${body})$`
  return { kind, source, regex: new RegExp(anchored, flags), body, slots }
}

/** The text of each slot, or nothing if the pattern does not match. A slot that took no part is `undefined`. */
export function capture({ regex, slots }: Pattern, text: string): (string | undefined)[] | undefined {
  const match = regex.exec(text)
  if (!match) return undefined
  return slots.map(({ groups, placeholder }) => {
    const value = match[groups.findLast((group) => match[group] !== undefined) ?? -1]
    return placeholder === 'string' ? value?.slice(1, -1) : value
  })
}

/** Why a pattern was refused, as the end of a sentence. */
export function patternProblem(pattern: string | RegExp, error: unknown): string {
  const message = (error as Error).message
  const reason = message.startsWith('This Cucumber Expression')
    ? `${message.replace(/^This/, 'this').trimEnd()}\nIf the pattern is a regex, start it with ^ or pass { expressionType: 'regex' }`
    : message.replace(/^Invalid regular expression: .*: /s, '')
  return `The pattern ${typeof pattern === 'string' ? `'${pattern}'` : pattern} cannot be used: ${reason}.`
}
