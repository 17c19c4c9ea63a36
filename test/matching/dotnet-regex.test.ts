import fc from 'fast-check'
import { expect, test } from 'vitest'
import { capture, looksLikeRegex, regexPattern } from '../../src/matching/pattern.js'

const r = String.raw
const captures = (pattern, text) => capture(regexPattern(pattern), text)

test("Reqnroll's rules tell a regex from an expression", () => {
  for (const pattern of [r`I pay (\d+) coins`, 'named "([^"]*)"', 'a (.*?) b', 'I use (C++)', 'it costs 5$', '^x'])
    expect(looksLikeRegex(pattern), pattern).toBe(true)
  for (const pattern of [
    r`code (\d{4})`,
    'a (.+?) b',
    r`digit (\d)`,
    'it is (on|off)',
    'items?',
    '(?i)hello',
    'and/or',
  ])
    expect(looksLikeRegex(pattern), pattern).toBe(false)
})

test.for([
  [r`(\w+)`, 'Zoë', ['Zoë']],
  [r`(\d+)`, '٣', ['٣']],
  [r`\bcafé\b`, 'café', []],
  ['(?i)hello', 'HeLLo', []],
  ['a(?i:b)c', 'aBc', []],
  ['a(?i:b)c', 'ABc', undefined],
  ['(?i)a(?-i)b', 'AB', undefined],
  [r`\Aa\z`, 'a', []],
  [r`\"a\" \'b\' \- \# \: { } ]`, `"a" 'b' - # : { } ]`, []],
  ["(?'x'a)(b)", 'ab', ['b', 'a']],
  ['(?<x>a)|(?<x>b)', 'b', ['b']],
  ['(?n)(a)(?<x>b)', 'ab', ['b']],
  ['(?x) a b # note', 'ab', []],
  ['a(?#note)b', 'ab', []],
  ['(?>a+)a', 'aa', undefined],
  ['[a-z-[aeiou]]+', 'xyz', []],
  ['[a-z-[aeiou]]+', 'xay', undefined],
  ['[]x]+', ']x', []],
  [r`[\W\d]+`, '-1', []],
  [r`\p{IsGreek}+`, 'αβ', []],
  [r`(a)\1`, 'aa', ['a']],
  ['a.b', 'a\u2028b', []],
  ['^cat|dog', 'catalog', undefined],
])('%s on %s', ([pattern, text, expected]) => {
  expect(captures(pattern, text)).toEqual(expected)
})

test.for([
  ['(?(a)b|c)', 'a conditional'],
  ['(?<a-b>x)', 'a balancing group'],
  [r`\p{IsRunic}`, 'Unicode block'],
  [r`(a)?\1`, 'back-reference'],
  [r`\q`, 'not an escape'],
])('%s is refused by name', ([pattern, name]) => {
  expect(() => regexPattern(pattern)).toThrow(name)
})

test('on ASCII text, the syntax that both dialects share keeps its meaning', () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'B', '1', ' ', '.', r`\d`, r`\w`, r`\W`, r`\s`, r`\.`, '[a-c]', '[^a1]', r`[\d.]`),
      tie('pattern').map((inner) => `(${inner})`),
      tie('pattern').map((inner) => `(?:${inner})`),
    ),
    piece: fc.tuple(tie('atom'), fc.constantFrom('', '', '?', '*', '+?', '{1,2}')).map((parts) => parts.join('')),
    pattern: fc
      .array(fc.array(tie('piece'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((options) => options.map((pieces) => pieces.join('')).join('|')),
  }))
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAbB1 .'), maxLength: 4 }), {
    minLength: 10,
    maxLength: 10,
  })
  let matched = 0
  const agrees = (source, samples, ignoreCase) => {
    for (const text of samples) {
      const expected = new RegExp(`^(?:${source})$`, ignoreCase ? 'i' : '').exec(text)?.slice(1)
      if (expected) matched++
      expect(captures(`${ignoreCase ? '(?i)' : ''}${source}`, text)).toEqual(expected)
    }
  }
  fc.assert(fc.property(pattern, texts, fc.boolean(), agrees), { seed: 1, numRuns: 150 })
  expect(matched).toBeGreaterThan(100)
})
