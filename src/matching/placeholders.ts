import { isEnum, referenceOf } from '../bindings/declared-type.js'
import type { StepBinding } from '../bindings/registry.js'
import type { Pattern, Placeholders } from './pattern.js'

const INTEGER = '-?[0-9]+'
// Blind to culture: conversion decides whether the marks stand where the culture puts them.
const DECIMAL =
  "[-+]?(?:[0-9]+(?:[.,'’\\u066b\\u066c][0-9]+|[ \\u00a0\\u202f][0-9]{3}(?![0-9]))*|[.,][0-9]+)(?:[Ee][-+]?[0-9]+)?"
const ANYTHING = '[^]*'

const BUILT_IN: readonly (readonly [names: string, regex: string, natural: unknown])[] = [
  ['int long short byte Byte Int16 Int32 Int64', INTEGER, Number],
  ['biginteger', INTEGER, BigInt],
  ['float double decimal Single Double Decimal', DECIMAL, Number],
  ['bigdecimal', DECIMAL, String],
  ['string', `"(?:[^"\\\\]|\\\\[^])*"|'(?:[^'\\\\]|\\\\[^])*'`, String],
  ['word', '[^\\s]+', String],
  [' Char Guid', ANYTHING, String],
  ['Boolean', ANYTHING, Boolean],
  ['DateTime', ANYTHING, Date],
]

const builtIn = new Map(
  BUILT_IN.flatMap(([names, regex, natural]) => names.split(' ').map((name) => [name, { regex, natural }] as const)),
)

/** The type a built-in placeholder gives to a parameter that declares none. */
export function naturalType(placeholder: string): unknown {
  return builtIn.get(placeholder)?.natural
}

export interface PlaceholderSource {
  readonly name: string
  readonly pattern: Pattern | undefined
}

/** The built-in placeholders, one for each enum that a step takes, and those of transformations. */
export function buildPlaceholders(
  steps: readonly StepBinding[],
  transformations: readonly PlaceholderSource[],
): Placeholders {
  const placeholders = new Map([...builtIn].map(([name, { regex }]) => [name, regex]))
  for (const { type } of steps.flatMap((step) => step.method.parameters)) {
    const open = type.literals || isEnum(referenceOf(type))
    if (open && !placeholders.has(type.name)) placeholders.set(type.name, ANYTHING)
  }
  // A library compiled by tsc keeps no names of enums, so there an unknown placeholder goes by its parameter.
  for (const { pattern, method, options } of steps) {
    if (typeof pattern !== 'string') continue
    for (const [index, [, name = '']] of [...pattern.matchAll(/(?<!\\)\{([^{}]*)\}/g)].entries()) {
      const type = method.parameters[index]?.type
      const unnamed = isEnum(options.types?.[index]) || type?.name === 'enum'
      if (unnamed && !placeholders.has(name)) placeholders.set(name, ANYTHING)
    }
  }
  for (const { name, pattern } of transformations) {
    const regex = embed(pattern)
    const numeric = name === 'number' ? [...builtIn].filter(([, { natural }]) => natural === Number) : []
    // {string} always needs its quotes, and a catch-all would let {int} match any text.
    const widened = regex === ANYTHING ? [] : numeric.map(([builtInName]) => builtInName)
    for (const target of name === 'string' ? [] : [name, ...(name === 'Date' ? ['DateTime'] : widened)]) {
      const known = placeholders.get(target)
      placeholders.set(target, known === undefined ? regex : `${known}|${regex}`)
    }
  }
  return placeholders
}

/** A transformation's regex, fit to stand inside a step's. One that depends on its groups or flags cannot. */
function embed(pattern: Pattern | undefined): string {
  if (!pattern || /[ims]/.test(pattern.regex.flags) || /\\[1-9k]/.test(pattern.body)) return ANYTHING
  const body = pattern.body.replace(/\\.|\[(?:\\.|[^\]])*\]|\((?:\?<[^=!>]+>|(?!\?))|[$^]/gs, (token) =>
    token.startsWith('(') ? '(?:' : token.length === 1 ? '' : token,
  )
  try {
    return new RegExp(`(?:${body})`, 'u').source
  } catch {
    return ANYTHING
  }
}
