import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cucumberPattern, driverPattern, regexPattern } from '../../src/matching/pattern.js'
import { buildPlaceholders } from '../../src/matching/placeholders.js'
import { WordIndex } from '../../src/matching/word-index.js'

const placeholders = buildPlaceholders([], [])
const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((list) => list.join(''))
const WORDS = ['a', 'ab', 'B', ' ', ' ', '1', 'é', 'É', '-', 's', '猫']
const compiles = (compile) => (source) => {
  try {
    return [compile(source)]
  } catch {
    return []
  }
}

test('the index never leaves out a pattern that matches', () => {
  const regexes = joined(
    ...WORDS,
    '(.*)',
    '?',
    '*',
    '+',
    '|',
    '(?:a|b)',
    '[ab]',
    '\\d',
    '\\b',
    '\\-',
    '{2}',
    '(?i)',
    '^',
    '$',
    '(?=a)',
    '\\x61',
  )
  const pattern = fc.oneof(
    regexes.map(compiles(regexPattern)),
    regexes.map(compiles((source) => regexPattern(new RegExp(source)))),
    regexes.map(compiles((source) => regexPattern(new RegExp(source, 'iu')))),
    joined(...WORDS, '{int}', '{word}', '{}', '(s)', 'a/b').map(
      compiles((source) => cucumberPattern(source, placeholders)),
    ),
    joined(...WORDS, '{x}').map(compiles(driverPattern)),
  )
  let matches = 0
  const exact = (patterns, texts) => {
    const entries = patterns.flat().map((compiled) => ({ pattern: compiled }))
    const index = new WordIndex(entries)
    for (const text of texts) {
      const matching = (list) =>
        list.filter((entry) => entry.pattern.regex.test(text)).map((entry) => entry.pattern.regex)
      matches += matching(entries).length
      expect(matching(index.candidates(text)), text).toEqual(matching(entries))
    }
  }
  const many = (arbitrary) => fc.array(arbitrary, { minLength: 60, maxLength: 60 })
  fc.assert(fc.property(many(pattern), many(joined(...WORDS, 'b', 'ſ')), exact), { seed: 2, numRuns: 100 })
  expect(matches).toBeGreaterThan(2000)
})

test('the number of candidates does not grow with the number of definitions', () => {
  const entries = Array.from({ length: 2000 }, (_, n) => ({
    pattern: cucumberPattern(`{word} puts {int} things in box${n}`, placeholders),
  }))
  expect(new WordIndex(entries).candidates('Ann puts 3 things in box1234')).toEqual([entries[1234]])
})
