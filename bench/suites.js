// Writes one suite in the form that each runner takes. All forms have the same features and the same patterns.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const SCENARIOS = 20
export const STEPS = 8
const PER_FILE = 25
const KEYWORDS = ['Given', 'Given', 'Given', 'When', 'When', 'Then', 'Then', 'Then']

/** A word that is a definition's own. It comes late in the pattern, so that many share a prefix. */
const noun = (index) => `item${[...String(index)].map((digit) => 'abcdefghij'[digit]).join('')}`

const SHAPES = [
  (name) => [
    `'the user puts {int} of {string} on the ${name} shelf'`,
    'count: number, label: string',
    (n) => `the user puts ${n} of "label ${n}" on the ${name} shelf`,
  ],
  (name) => [
    `/^the user takes (\\d+) from the ${name} shelf$/`,
    'count: number',
    (n) => `the user takes ${n} from the ${name} shelf`,
  ],
  (name) => [
    `'{word} pays {float} for the ${name}'`,
    'who: string, count: number',
    (n) => `Member${n} pays ${n}.5 for the ${name}`,
  ],
  (name) => [
    `/^(\\w+) sees (\\d+) in the ${name} list$/`,
    'who: string, count: number',
    (n) => `Member${n} sees ${n} in the ${name} list`,
  ],
  (name) => [
    `'the user waits {int} second(s) for the ${name}'`,
    'count: number',
    (n) => `the user waits ${n} seconds for the ${name}`,
  ],
]

function definitionsFor(count) {
  return Array.from({ length: count }, (_, index) => {
    const [pattern, parameters, text] = SHAPES[index % SHAPES.length](noun(index))
    return { index, keyword: ['Given', 'When', 'Then'][index % 3], pattern, parameters, text }
  })
}

function featuresFor(count, definitions) {
  let seed = 1
  const next = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647
    return seed % limit
  }
  const byKeyword = new Map(
    KEYWORDS.map((keyword) => [keyword, definitions.filter((each) => each.keyword === keyword)]),
  )
  const step = (keyword) =>
    `    ${keyword} ${byKeyword.get(keyword)[next(byKeyword.get(keyword).length)].text(1 + next(999))}\n`
  const scenario = (_, index) => `\n  Scenario: Case ${index}\n${KEYWORDS.map(step).join('')}`
  return Array.from({ length: count }, (_, index) => [
    `features/f${index}.feature`,
    `Feature: Area ${index}\n${Array.from({ length: SCENARIOS }, scenario).join('')}`,
  ])
}

const BODY = '{\n    if (count > 0) globalThis.ran++\n  }'
const REPORT = "process.getBuiltinModule('node:fs').writeFileSync('ran.txt', String(globalThis.ran))"
const untyped = (parameters) => parameters.replace(/: \w+/g, '')
const vitestConfig = (head, body) => `${head}\nexport default { cacheDir: '.cache', ${body} }\n`

function stepFiles(definitions, extension, write) {
  const chunks = Array.from({ length: definitions.length / PER_FILE }, (_, index) =>
    definitions.slice(index * PER_FILE, (index + 1) * PER_FILE),
  )
  return chunks.map((chunk, index) => [`steps/s${index}.${extension}`, write(chunk, index)])
}

function stepbindFiles(definitions, options, test = '') {
  const method = ({ keyword, pattern, parameters, index }) =>
    `  @${keyword}(${pattern})\n  step${index}(${parameters}): void ${BODY}\n`
  const head = "import { Binding, Given, ScenarioContext, Then, When } from 'stepbind'\n\n@Binding\n"
  const inject = '  constructor(private readonly scenario: ScenarioContext) {}\n'
  return [
    [
      'vitest.config.js',
      vitestConfig("import { stepbind } from 'stepbind/vitest'", `plugins: [stepbind(${options})], test: { ${test} }`),
    ],
    [
      'steps/count.ts',
      `import { AfterTestRun, Binding } from 'stepbind'\nglobalThis.ran = 0\n@Binding\nclass Count {\n  @AfterTestRun\n  static report() { ${REPORT} }\n}`,
    ],
    ...stepFiles(
      definitions,
      'ts',
      (chunk, index) => `${head}export class Steps${index} {\n${inject}${chunk.map(method).join('\n')}}\n`,
    ),
  ]
}

const functions = (source, first) => (chunk) =>
  `import { Given, Then, When } from '${source}'\n${chunk.map(({ keyword, pattern, parameters }) => `${keyword}(${pattern}, (${first}${untyped(parameters)}) => ${BODY})\n`).join('')}`

const FORMS = {
  stepbind: (definitions) => stepbindFiles(definitions, ''),
  'stepbind on forks': (definitions) => stepbindFiles(definitions, '', "pool: 'forks'"),
  'stepbind with HTML': (definitions) => stepbindFiles(definitions, "{ reports: { html: 'out/report.html' } }"),
  'cucumber-js': (definitions) => [
    ['cucumber.json', JSON.stringify({ default: { import: ['steps/*.js'], format: ['summary'] } })],
    [
      'steps/count.js',
      `import { AfterAll } from '@cucumber/cucumber'\nglobalThis.ran = 0\nAfterAll(() => { ${REPORT} })`,
    ],
    ...stepFiles(definitions, 'js', functions('@cucumber/cucumber', '')),
  ],
  quickpickle: (definitions) => {
    const files = stepFiles(definitions, 'js', functions('quickpickle', 'world, '))
    // Vitest runs a set-up file again for each feature, but not the modules that it imports.
    const setup = `import { afterAll } from 'vitest'\n${files.map(([path]) => `import './${path}'\n`).join('')}globalThis.ran ??= 0\nafterAll(() => { ${REPORT} })`
    const test = "test: { include: ['features/*.feature'], setupFiles: ['./setup.js'], isolate: false, maxWorkers: 1 }"
    return [
      [
        'vitest.config.js',
        vitestConfig("import { quickpickle } from 'quickpickle'", `plugins: [quickpickle()], ${test}`),
      ],
      ['setup.js', setup],
      ...files,
    ]
  },
}

function floorFiles(count) {
  const tests = Array.from({ length: SCENARIOS }, (_, index) => `  test('Case ${index}', () => {})\n`).join('')
  const file = (_, index) => [
    `tests/f${index}.test.js`,
    `import { describe, test } from 'vitest'\ndescribe('Area ${index}', () => {\n${tests}})\n`,
  ]
  return [
    ['vitest.config.js', vitestConfig('', 'test: { isolate: false, maxWorkers: 1 }')],
    ...Array.from({ length: count }, file),
  ]
}

export function writeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true })
  for (const [path, text] of [['package.json', '{ "type": "module" }'], ...files]) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}

export function writeSuite(folder, runner, size) {
  const definitions = definitionsFor(size.definitions)
  writeFolder(
    folder,
    runner === 'floor'
      ? floorFiles(size.features)
      : [...featuresFor(size.features, definitions), ...FORMS[runner](definitions)],
  )
}
