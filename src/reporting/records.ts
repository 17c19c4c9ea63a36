import type { StepMatchArgument } from '@cucumber/messages'
import type { HookEvent } from '../bindings/declarations.js'
import type { Attachment, Status } from '../execution/results.js'
import type { Heading, Scenario, Step } from '../gherkin/model.js'
import type { Snippet } from '../matching/snippet.js'

// Results as plain data. They travel from the workers in the `meta` of Vitest's tasks, and between machines in its blobs.

export interface ErrorRecord {
  readonly name: string
  readonly message: string
  readonly stack?: string
}

/** What became of one step, hook or disposal. */
export interface OutcomeRecord {
  readonly status: Status
  /** Milliseconds since 1970. */
  readonly start: number
  readonly duration: number
  readonly step?: Step
  /** The key of a hook in the catalog. */
  readonly hook?: string
  readonly during?: string
  readonly errors?: readonly ErrorRecord[]
  readonly attachments?: readonly Attachment[]
  /** The key of each definition that matched, with what it captured. */
  readonly matches?: readonly (readonly [key: string, args: readonly StepMatchArgument[]])[]
  readonly snippet?: Snippet
}

export interface AttemptRecord {
  readonly worker?: string
  readonly outcomes: readonly OutcomeRecord[]
}

export interface ScenarioRecord {
  /** An index into the features of the file's record. */
  readonly feature: number
  /** It has its steps only if it is ignored. Otherwise they are in the attempts. */
  readonly scenario: Scenario
  /** Which row of its outline it is, from 0. */
  readonly ordinal: number
  /** Why it is not meant to run. A scenario that a filter leaves out has neither this nor attempts. */
  readonly ignored?: string
  /** Each an {@link AttemptRecord} as JSON, which crosses between processes much faster than its objects would. */
  readonly attempts: string[]
}

interface Entry {
  readonly key: string
  /** From the project root. */
  readonly file: string
  readonly line: number
  /** As in `BasketSteps.add`. */
  readonly method: string
}

export type CatalogEntry = Entry &
  (
    | { readonly kind: 'step'; readonly keyword: string; readonly pattern: string; readonly regex: boolean }
    | { readonly kind: 'hook'; readonly event: HookEvent; readonly name?: string; readonly tags?: string }
    | { readonly kind: 'placeholder'; readonly name: string; readonly pattern: string }
  )

/** The bindings that a worker loaded. */
export interface Catalog {
  readonly entries: readonly CatalogEntry[]
  readonly undefinedPlaceholders: readonly { readonly name: string; readonly expression: string }[]
}

export interface FeatureRecord extends Heading {
  readonly path: string
  readonly rules: readonly Heading[]
}

export interface FileRecord {
  features?: FeatureRecord[]
  /** With the first file in which a worker runs a scenario. */
  catalog?: Catalog
  /** Feature and run hooks, and disposals. */
  hooks?: OutcomeRecord[]
  /** Set while a worker still owes its AfterTestRun hooks. */
  runOpen?: boolean
}

export function fileRecord(meta: object): FileRecord | undefined {
  return (meta as { stepbindFile?: FileRecord }).stepbindFile
}

export function openFileRecord(meta: object): FileRecord {
  return Object.assign(meta, { stepbindFile: fileRecord(meta) ?? {} }).stepbindFile
}

export function scenarioRecord(meta: object): ScenarioRecord | undefined {
  return (meta as { stepbind?: ScenarioRecord }).stepbind
}
