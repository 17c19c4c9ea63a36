import { newTsconfig } from '../../src/cli/manifest.js'
import { dedent } from '../support/files.js'

const NAMES =
  `and, background, but, Example, expectThat, Feature, feature, featureSetup, Given, GivenBackground, GivenFeature, given,
  notebook, Rule, RuleOutline, rule, ruleOutline, Scenario, ScenarioOutline, Specification, scenario, scenarioOutline,
  specification, Then, when`.replace(/\s+/g, ' ')

/** A spec file, with all its imports on line 1. In `code`, ´ stands for a backtick. */
export function spec(code) {
  const log = `const log = (text: unknown) => process.getBuiltinModule('node:fs').appendFileSync('log.txt', text + '\\n')`
  const imports = `import { ${NAMES} } from 'stepbind/spec'; import { describe, expect, test } from 'vitest'; import { OutputHelper, ScenarioContext } from 'stepbind'`
  return `${imports}; ${log}\n${dedent(code).replaceAll('´', '`')}`
}

export const NO_PLUGIN = { 'vitest.config.js': 'export default {}' }

export const STRICT = { 'tsconfig.json': newTsconfig(['*.spec.ts']) }
