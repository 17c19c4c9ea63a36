import { distance } from 'fastest-levenshtein'
import { compileTagExpression } from '../../matching/scope.js'
import { DEFAULT_SETTINGS, type Settings } from '../settings.js'

/** The options of the plugin. Paths and globs start at the project's root. */
export interface StepbindOptions {
  /** Globs of feature files. The default is all Gherkin, Markdown and YAML features under `features`. */
  readonly features?: string | readonly string[]
  /** Globs of binding files, and names of packages that hold bindings. The default is all scripts under `steps`. */
  readonly bindings?: string | readonly string[]
  /** A tag expression that selects scenarios. `STEPBIND_TAGS` overrides it. */
  readonly tags?: string
  readonly language?: {
    /** The language of files with no `# language:` header. The default is `en-US`. */
    readonly feature?: string
    /** The culture of numbers and dates. The default is each feature's language. */
    readonly binding?: string
  }
  /** What becomes of a scenario with an undefined or pending step. The default is `fail`. */
  readonly missingOrPendingSteps?: 'fail' | 'skip'
  /** Milliseconds for each step and hook; 0 for no limit. The default is your `testTimeout` if set, else 30,000. */
  readonly stepTimeout?: number
  /** Run feature files in several workers. Vitest's `maxWorkers` and `fileParallelism` win where they are set. */
  readonly parallel?: boolean | number
  /** Give each feature file fresh modules. */
  readonly isolate?: boolean
  /** Match and check the steps, and call none of your methods. `STEPBIND_DRY_RUN` overrides it. */
  readonly dryRun?: boolean
  /** Files to write after each run. */
  readonly reports?: {
    /** A single-file HTML report. */
    readonly html?: string
    /** Cucumber Messages, as NDJSON. */
    readonly messages?: string
  }
}

export const DEFAULT_FEATURES = ['features/**/*.{feature,feature.md,feature.yaml,feature.yml}']
export const DEFAULT_BINDINGS = ['steps/**/*.{ts,mts,js,mjs}']

type Rule = readonly [expected: string, holds: (value: unknown) => boolean]
type Rules = { readonly [name: string]: Rule | Rules }

const isText = (value: unknown) => typeof value === 'string' && value.trim() !== ''
const isCulture = (value: unknown) => typeof value === 'string' && /^[a-z]{2,3}([-_][a-z\d]+)*$/i.test(value)
const GLOBS: Rule = ['a glob or a list of globs', (value) => [value].flat().every(isText)]
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean']
const PATH: Rule = ['the path of a file', isText]
const LANGUAGE: Rule = ["a language such as 'de' or 'en-GB'", isCulture]

const RULES: Rules = {
  features: GLOBS,
  bindings: GLOBS,
  tags: ["a tag expression such as '@smoke and not @slow'", (value) => typeof value === 'string'],
  language: { feature: LANGUAGE, binding: LANGUAGE },
  missingOrPendingSteps: ["'fail' or 'skip'", (value) => value === 'fail' || value === 'skip'],
  stepTimeout: ['a number of milliseconds', (value) => typeof value === 'number' && value >= 0],
  parallel: [
    'true, false or a number of workers',
    (value) => typeof value === 'boolean' || (Number.isInteger(value) && (value as number) > 0),
  ],
  isolate: FLAG,
  dryRun: FLAG,
  reports: { html: PATH, messages: PATH },
}

/** Throws, naming the option, if one is unknown or of the wrong type. */
export function checkOptions(options: unknown, rules = RULES, path = ''): void {
  const names = Object.keys(rules)
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw optionError(`${path ? `The option "${path}"` : 'The options'} must be an object, as in { ${names[0]}: … }.`)
  }
  for (const [name, value] of Object.entries(options)) {
    const full = path ? `${path}.${name}` : name
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined
    if (!rule) {
      const close = names.find((known) => distance(known.toLowerCase(), name.toLowerCase()) <= 2)
      throw optionError(
        `There is no option "${full}". ${close ? `Did you mean "${close}"?` : `The options are: ${names.join(', ')}.`}`,
      )
    }
    if (value === undefined) continue
    if (!Array.isArray(rule)) checkOptions(value, rule as Rules, full)
    else if (!rule[1](value)) throw optionError(`The option "${full}" must be ${rule[0]}, and is ${show(value)}.`)
  }
}

/** `testTimeout` is the user's own, if they set one. */
export function settingsFor(
  options: StepbindOptions,
  testTimeout: number | undefined,
  env: NodeJS.ProcessEnv,
): Settings {
  const tags = env.STEPBIND_TAGS?.trim() || options.tags?.trim() || undefined
  try {
    if (/~@|,\s*~?@/.test(tags ?? '')) throw new Error("Write 'not @a' for ~@a, and '@a or @b' for @a,@b.")
    if (tags) compileTagExpression(tags)
  } catch (error) {
    throw optionError(
      `${env.STEPBIND_TAGS?.trim() ? 'STEPBIND_TAGS' : 'The option "tags"'} cannot be used. ${(error as Error).message}`,
    )
  }
  const dry = env.STEPBIND_DRY_RUN?.trim().toLowerCase()
  if (dry && !/^(true|false|1|0)$/.test(dry))
    throw optionError(`STEPBIND_DRY_RUN must be true, false, 1 or 0, and is ${show(dry)}.`)
  return {
    tags,
    language: {
      feature: options.language?.feature ?? DEFAULT_SETTINGS.language.feature,
      binding: options.language?.binding?.replaceAll('_', '-'),
    },
    missingOrPendingSteps: options.missingOrPendingSteps ?? DEFAULT_SETTINGS.missingOrPendingSteps,
    stepTimeout: options.stepTimeout ?? testTimeout ?? DEFAULT_SETTINGS.stepTimeout,
    dryRun: dry ? dry === 'true' || dry === '1' : (options.dryRun ?? false),
  }
}

export function optionError(message: string): Error {
  return Object.assign(new Error(`stepbind: ${message}`), { stack: `stepbind: ${message}` })
}

/** Globs as the globbing libraries take them: with forward slashes, and no `./` in front. */
export function globsOf(option: string | readonly string[]): string[] {
  return [option].flat().map((glob) => glob.replace(/\\(?![()[\]{}!+@])/g, '/').replace(/^(!?)\.\//, '$1'))
}

function show(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : typeof value === 'object' ? JSON.stringify(value) : String(value)
}
