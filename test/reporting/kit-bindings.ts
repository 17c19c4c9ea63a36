// Our bindings for the samples of @cucumber/compatibility-kit, as the members of one class for each sample.
// Cucumber runs After hooks last to first, so those here say their order.

const step = (pattern, parameters = '', body = '') =>
  `@StepDefinition(${typeof pattern === 'string' ? JSON.stringify(pattern) : pattern}) $name(${parameters}) { ${body} }`
const hook = (decorator, body = '') =>
  `@${decorator} ${decorator.includes('TestRun') ? 'static ' : ''}$name(out: OutputHelper) { ${body} }`
const raise = (message) => `throw new Error('${message}')`
const attachFile = (file, mediaType, more = '') =>
  `out.attach(kitFile('${file}'), { mediaType: '${mediaType}', ${more} })`
const plain = (...texts) => texts.map((text) => step(text))
const [PENDING, SKIP] = ['this.scenario.pending()', 'this.scenario.skip()']

const passes = step('a step passes')
const fails = step('a step fails', '', raise('Exception in step'))
const order = step('an order for {string}', 'item')
const ambiguous = [step(/^an ambiguous (.*?)$/, 'a'), step(/^(.*?) ambiguous step$/, 'a')]
const [aStep, failing, pending, skipped] = [
  step(/^a step$/),
  step(/^a failing step$/, '', raise('whoops')),
  step(/^a pending step$/, '', PENDING),
  step(/^a skipped step$/, '', SKIP),
]
const cucumbers = step('there are {int} cucumbers', 'n', 'this.left = n')
const eating = [
  step('I eat {int} cucumbers', 'n', 'this.left -= n'),
  step(
    'I should have {int} cucumbers',
    'n',
    "if (this.left !== n) throw Object.assign(new Error(`Expected values to be strictly equal:\\n\\n${this.left} !== ${n}\\n`), { name: 'AssertionError' })",
  ),
]
const flaky = (text, tries) =>
  step(text, '', `if ((calls[${tries}] = (calls[${tries}] ?? 0) + 1) < ${tries}) ${raise('Exception in step')}`)
const [beforeRun, afterRun] = [
  hook('BeforeTestRun'),
  (place, body = '') => hook(`AfterTestRun({ order: -${place} })`, body),
]
const RAINBOW = [31, 91, 33, 32, 34, 95, 35]
  .map((colour, index) => `\x1b[${colour}m${'rainbow'[index]}\x1b[0m`)
  .join('')

export const BINDINGS = {
  'all-statuses': [aStep, failing, pending, skipped, ...ambiguous],
  ambiguous: [step(/^a (.*?) with (.*?)$/, 'a, b'), step(/^a step with (.*?)$/, 'a')],
  attachments: [
    step('the string {string} is attached as {string}', 'text, mediaType', 'this.out.attach(text, { mediaType })'),
    step('the string {string} is logged', 'text', 'this.out.writeLine(text)'),
    step('text with ANSI escapes is logged', '', `this.out.writeLine(${JSON.stringify(`This displays a ${RAINBOW}`)})`),
    step('the following string is attached as {string}:', 'mediaType, text', 'this.out.attach(text, { mediaType })'),
    step(
      'an array with {int} bytes is attached as {string}',
      'length, mediaType',
      'this.out.attach(Uint8Array.from({ length }, (_, i) => i), { mediaType })',
    ),
    step(
      'a PDF document is attached and renamed',
      '',
      `this.${attachFile('document.pdf', 'application/pdf', "fileName: 'renamed.pdf'")}`,
    ),
    step('a link to {string} is attached', 'url', 'this.out.link(url)'),
    step(
      'the string {string} is attached as {string} before a failure',
      'text, mediaType',
      `this.out.attach(text, { mediaType }); ${raise('whoops')}`,
    ),
  ],
  backgrounds: [order, ...plain('an action', 'an outcome')],
  cdata: [step('I have {int} <![CDATA[cukes]]> in my belly', 'n')],
  'data-tables': [
    step('the following table is transposed:', 'table', 'this.turned = table.transpose()'),
    step('it should be:', 'table', 'expect(this.turned.raw()).toEqual(table.raw())'),
  ],
  'data-tables-doc-strings': [
    step(
      'a step with a data table a doc string',
      'text, table',
      "expect([text, table.raw()]).toEqual(['world', [['hello']]])",
    ),
    step(
      'a step with a doc string a data table',
      'text, table',
      "expect([text, table.raw()]).toEqual(['hello', [['world']]])",
    ),
  ],
  'data-tables-with-expression': [
    step('a {string} with a table', 'name, table', "expect([name, table.header[0]]).toEqual(['Cucumber', 'Species'])"),
  ],
  'doc-strings': [step('a doc string:', 'text')],
  'doc-strings-with-expression': [
    step(
      'a {string} with a doc string:',
      'name, text',
      "expect([name, text]).toEqual(['Cucumber', 'Cucumis sativus'])",
    ),
  ],
  empty: [],
  'examples-tables': [
    cucumbers,
    step('there are {int} friends', 'n', 'this.eaters = n + 1'),
    ...eating,
    step('each person can eat {int} cucumbers', 'n', 'expect(Math.floor(this.left / this.eaters)).toBe(n)'),
  ],
  'examples-tables-attachment': [
    step('a JPEG image is attached', '', `this.${attachFile('cucumber.jpeg', 'image/jpeg')}`),
    step('a PNG image is attached', '', `this.${attachFile('cucumber.png', 'image/png')}`),
  ],
  'examples-tables-undefined': [cucumbers, ...eating],
  'examples-tables-undefined-multiple': [cucumbers, ...eating],
  'failedish-combinations': [aStep, skipped, pending, ...ambiguous, failing],
  'global-hooks': [beforeRun, beforeRun, passes, fails, afterRun(1), afterRun(2)],
  'global-hooks-afterall-error': [
    beforeRun,
    beforeRun,
    passes,
    afterRun(1),
    afterRun(2, raise('AfterAll hook went wrong')),
    afterRun(3),
  ],
  'global-hooks-attachments': [
    hook('BeforeTestRun', "out.attach('Attachment from BeforeAll hook')"),
    passes,
    afterRun(1, "out.attach('Attachment from AfterAll hook')"),
  ],
  'global-hooks-beforeall-error': [
    beforeRun,
    hook('BeforeTestRun', raise('BeforeAll hook went wrong')),
    beforeRun,
    passes,
    afterRun(1),
    afterRun(2),
  ],
  hooks: [hook('Before'), passes, fails, hook('After')],
  'hooks-attachment': [
    hook('Before', attachFile('cucumber.svg', 'image/svg+xml')),
    passes,
    hook('After', attachFile('cucumber.svg', 'image/svg+xml')),
  ],
  'hooks-conditional': [
    hook("Before('passing-hook')"),
    hook("Before('fail-before')", raise('Exception in conditional hook')),
    passes,
    hook("After('fail-after')", raise('Exception in conditional hook')),
    hook("After('passing-hook')"),
  ],
  'hooks-named': [
    hook("Before({ name: 'A named before hook' })"),
    passes,
    hook("After({ name: 'A named after hook' })"),
  ],
  'hooks-skipped': [
    hook('Before'),
    hook("Before('skip-before')", SKIP),
    hook('Before'),
    step('a normal step'),
    step('a step that skips', '', SKIP),
    hook('After({ order: 3 })'),
    hook("After({ order: 2, tags: 'skip-after' })", SKIP),
    hook('After({ order: 1 })'),
  ],
  'hooks-undefined': [hook('Before'), hook('After')],
  markdown: [
    step('some TypeScript code:', 'code'),
    step('some classic Gherkin:', 'code'),
    step(
      'we use a data table and attach something and then {word}',
      'word, table',
      `this.out.writeLine('We are logging some plain text (' + word + ')'); if (word === 'fail') ${raise('You asked me to fail')}`,
    ),
    step('this might or might not run'),
  ],
  minimal: [step('I have {int} cukes in my belly', 'n')],
  'multiple-features': [order],
  'multiple-features-reversed': [order],
  'parameter-types': [
    "@StepArgumentTransformation({ name: 'flight', pattern: /([A-Z]{3})-([A-Z]{3})/ }) $name(from, to) { return [from, to] }",
    step('{flight} has been delayed', 'flight', "expect(flight).toEqual(['LHR', 'CDG'])"),
  ],
  pending: [
    ...plain('an implemented non-pending step', 'an implemented step that is skipped'),
    step('an unimplemented pending step', '', PENDING),
  ],
  'pending-exception': [
    step(
      'an unimplemented pending step',
      '',
      "throw Object.assign(new PendingStepError('TODO'), { name: 'PendingException' })",
    ),
  ],
  'regular-expression': [step(/^a (.*?)(?: and a (.*?))?(?: and a (.*?))?$/, 'a, b, c')],
  retry: [
    step('a step that always passes'),
    flaky('a step that passes the second time', 2),
    flaky('a step that passes the third time', 3),
    flaky('a step that always fails', 99),
  ],
  'retry-ambiguous': plain('an ambiguous step', 'an ambiguous step'),
  'retry-pending': [step('a pending step', '', PENDING)],
  'retry-undefined': [],
  rules: [
    step('the customer has {int} cents', 'cents', 'this.cents = cents'),
    step('there are chocolate bars in stock', '', 'this.stocked = true'),
    step('there are no chocolate bars in stock', '', 'this.stocked = false'),
    step(
      'the customer tries to buy a {int} cent chocolate bar',
      'price',
      'this.sold = this.stocked && price <= this.cents',
    ),
    step('the sale should not happen', '', 'expect(this.sold).toBe(false)'),
    step('the sale should happen', '', 'expect(this.sold).toBe(true)'),
  ],
  'rules-backgrounds': [order, ...plain('an action', 'an outcome')],
  skipped: [...plain('a step that does not skip', 'a step that is skipped'), step('I skip a step', '', SKIP)],
  'skipped-exception': [
    step(
      'I skip a step',
      '',
      "try { this.scenario.skip('skipping') } catch (error) { throw Object.assign(error, { name: 'SkippedException' }) }",
    ),
  ],
  'skipped-failing-hook': [step('a step that skips', '', SKIP), hook('After', raise('whoops'))],
  'stack-traces': [step('a step throws an exception', '', raise('BOOM'))],
  'test-run-exception': [step('a step')],
  undefined: plain('an implemented step', 'a step that will be skipped'),
  'undefined-multiple': plain('an implemented step', 'a step that will be skipped'),
  'unknown-parameter-type': [step('{airport} is closed because of a strike', 'airport')],
  'unused-steps': plain('a step that is used', 'a step that is not used'),
}
