import { describe, expect, test } from 'vitest'
import { read } from '../support/engine.js'

const BODY =
  'Funktionalität: Café\n\n  Szenario: Größe\n    Angenommen es kostet 5 €\n      | Maß |\n      | „ä“ |\n    Dann steht dort\n      """\n      eins\n      zwei\n      """\n'
const CLEAN = `# language: de\n${BODY}`
const utf16 = (text) => Buffer.from(text, 'utf16le')
const ansi = (text) => Buffer.from(text.replace('€', '\x80').replace('„', '\x84').replace('“', '\x93'), 'latin1')

describe('a file as people save it', () => {
  test.for([
    ['a BOM and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['no final newline', CLEAN.trimEnd()],
    ['UTF-16 LE', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16 BE', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 with no BOM', utf16(CLEAN)],
    ['Windows-1252', ansi(CLEAN)],
    ['tabs', CLEAN.replace(/^ +/gm, (spaces) => '\t'.repeat(spaces.length))],
  ])('reads the same with %s', async ([, content]) => {
    const clean = await read(CLEAN)
    expect(clean.scenarios[0].steps.map(({ line, text }) => [line, text])).toEqual([
      [5, 'es kostet 5 €'],
      [8, 'steht dort'],
    ])
    expect(await read(content)).toEqual(clean)
  })

  test.for([
    [
      Buffer.concat([Buffer.from('Feature: é\n'), Buffer.from('Scenario: é', 'latin1')]),
      "a.feature:2: The file's encoding cannot be read: it mixes UTF-8",
    ],
    [Buffer.from('Feature: \xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'), 'neither UTF-8 nor windows-1252'],
    [Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 1]), 'NUL bytes'],
  ])('is refused when its encoding is in doubt: %#', async ([bytes, message]) => {
    await expect(read(bytes)).rejects.toThrow(message)
  })

  test('takes its language from the header in any case, or from the options', async () => {
    expect((await read(`#Language: DE-at\n${BODY}`)).language).toBe('de-AT')
    expect((await read(`\ufeff\n${BODY}`, { language: 'de-DE' })).scenarios).toEqual((await read(CLEAN)).scenarios)
    expect((await read('# language: pt-BR\nFuncionalidade: F\nCenário: S\nDado x')).scenarios[0].steps[0].type).toBe(
      'Given',
    )
    await expect(read(BODY)).rejects.toThrow('set the language.feature option')
    await expect(read('# language: xx\nFeature: F')).rejects.toThrow('a.feature:1:1: Gherkin has no language "xx"')
  })

  test('is refused past the limits', async () => {
    await expect(read(Buffer.alloc(20 * 1024 * 1024 + 1, ' '))).rejects.toThrow('the limit is 20 MB')
    await expect(
      read(`Feature: F\nScenario Outline: S\n* <a>\nExamples:\n|a|\n${'|1|\n'.repeat(100_001)}`),
    ).rejects.toThrow('a.feature:2: The file gives more than 100,000')
  })
})

describe('a mistake', () => {
  test.for([
    [
      'Given a\n@tag\nWhen b',
      'a.feature:4:1: A step cannot have a tag. Move the tag above the scenario, or remove it.\n  4 | @tag',
    ],
    ['Given a\n@tag\n', 'a.feature:4:1: Nothing follows this tag'],
    ['Given a\n|a|b|\n|1|', 'a.feature:5:1: This row has a different number of cells'],
    ['Given a\n"""\ntext', 'a.feature:4:1: This doc string is never closed'],
    ['Given a\nwhen b', 'a.feature:4:1: This line is not a step. Did you mean "When"'],
    ['Given a\n@retry:often\nScenario: T\n* b', 'a.feature:4:1: The tag @retry:often needs a whole number'],
    ['Given <a>\nExamples:\n|a|a|\n|1|2|', 'two columns named "a"'],
  ])('is told with its line: %j', async ([text, message]) => {
    await expect(read(`Feature: F\nScenario: S\n${text}`)).rejects.toThrow(message)
  })

  test('that Gherkin takes for description is a warning, or a failure if nothing is left to run', async () => {
    const { warnings, scenarios } = await read(
      'Feature: F\nThe story.\nScenario: some\nGivne a\nThen b\nScenario: none\ngiven a\nScenario: prose\nThey say so.\nGiven a',
    )
    expect(warnings).toEqual([
      expect.stringMatching(/^a.feature:4: .*"Given"/),
      expect.stringMatching(/^a.feature:7: /),
    ])
    expect(scenarios.map(({ problem }) => problem !== undefined)).toEqual([false, true, false])
    expect((await read('Feature: F\nscenario: lost\nGiven a')).scenarios[0].problem).toContain(
      'Did you mean "Scenario:"?',
    )
  })
})

test('an outline fills its placeholders once, and leaves all else as written', async () => {
  const { scenarios } = await read(
    'Feature: F\nBackground:\n* <who>\nScenario Outline: S\n* <who> <other>\n"""\n<who> ` ${x} \\d\n"""\n|<who>|\nExamples:\n|who|\n|@home|\n|a\\|b $& <who>|',
  )
  expect(
    scenarios.map(({ steps: [first, { text, docString, table }] }) => [first.text, text, docString, table[0][0]]),
  ).toEqual([
    ['<who>', '@home <other>', '@home ` ${x} \\d', '@home'],
    ['<who>', 'a|b $& <who> <other>', 'a|b $& <who> ` ${x} \\d', 'a|b $& <who>'],
  ])
})

describe('other notations', () => {
  const outline = ({ scenarios }) =>
    scenarios.map(({ tags, steps }) => [tags, ...steps.map(({ line, type, text }) => `${line} ${type} ${text}`)])

  test('Markdown keeps its lines, and a row of dashes', async () => {
    const text =
      '# Feature: F\n\n`@a`\n## Scenario Outline: S\n\n* When I eat <n> <m>\n\n### Examples:\n\n  | n | m |\n  |---|---|\n  | - | 2 |\n'
    expect(outline(await read(text, { name: 'a.feature.md' }))).toEqual([[['a'], '6 When I eat - 2']])
  })

  test('YAML keeps its lines and its text, and names a wrong key', async () => {
    const text =
      'feature: F\nbackground:\n  - Given a\nscenarios:\n  - name: S\n    tags: [a]\n    steps:\n      - keyword: When\n        text: I eat <n>\n    examples:\n      - n: 007\n'
    expect(outline(await read(text, { name: 'a.feature.yaml' }))).toEqual([[['a'], '3 Given a', '8 When I eat 007']])
    await expect(read(text.replace('steps', 'step'), { name: 'a.feature.yml' })).rejects.toThrow(
      'a.feature.yml:7:5: The key "step" is not known here',
    )
  })
})
